require_relative 'type/declaration'
require_relative 'type/instance'

module Puppet
  # The registry of resource types.
  class Type
    TYPES = {}

    class << self
      def newtype(name, options = {}, &body)
        type = TYPES[name.to_s.downcase] = Class.new(Type)
        type.declare(name.to_sym, options)
        constant = name.to_s.capitalize
        Type.const_set(constant, type) if constant.match?(/\A[A-Z]\w*\z/)
        type.class_eval(&body) if body
        type.ensurable if type.ensurable? && !type.validproperty?(:ensure)
        declared = type
      ensure
        # Half of a type must not pass for all of it.
        TYPES.delete(name.to_s.downcase) unless declared
      end

      # Also true of what stands for a resource in an agent's catalog.
      def ===(other) = other.is_a?(self)

      def loaded(name) = TYPES[name.to_s.downcase]

      def type(name)
        name = name.to_s.downcase
        return loaded(name) if loaded(name) || name.include?(':')
        return component if name == 'component'

        path = Pupcat::Frame.ask('find_library', "puppet/type/#{name}")
        path ? Pupcat::Plugins.resource_type(name, path) : built_in(name)
      end

      # Enough to look a resource up by, without running the type's code.
      def named(name)
        Struct.new(:name).new(name.to_sym) if Pupcat::Frame.ask('has_resource_type', name.to_s)
      end

      def metaparams = Pupcat::Frame.ask('metaparameters').map(&:to_sym)
      def relationship_params = %i[require subscribe before notify].map { |name| Struct.new(:name).new(name) }
      def metaparam?(name) = metaparams.include?(name.to_sym)

      # Modules borrow from core types by their classes, such as Puppet::Type::File::Owner.
      def const_missing(name)
        return type(name) || super if equal?(Type)

        attrclass(name.name.delete_prefix('Parameter').downcase) || super
      end

      private

      # A class or a define. Its title is its reference, and it takes any parameter.
      def component
        newtype(:component) do
          newparam(:name)
          define_method(:ref) { title }
        end
      end

      # A type that borrows these attributes, as concat's does, refuses what a file would.
      def add_file_rules(file)
        modes = Object.new.extend(Util::SymbolicFileMode)
        file.propertybyname(:mode).validate do |mode|
          raise Error, "The file mode specification must be a string, not '#{mode.class}'" unless mode.is_a?(String)
          raise Error, "The file mode specification is invalid: #{mode.inspect}" unless modes.valid_symbolic_mode?(mode)
        end
        %i[owner group].each do |account|
          file.propertybyname(account).validate { |name| raise Error, "Invalid #{account} name '#{name.inspect}'" if !name || name == '' }
        end
      end

      def built_in(name)
        attributes, namevars = Pupcat::Frame.ask('built_in_type', name)
        attributes && newtype(name) do
          attributes.each { |attribute| namevars.include?(attribute) ? newparam(attribute, namevar: true) : newproperty(attribute) }
          propertybyname(:ensure)&.munge { |value| value.to_s.match?(/\A[a-z]+\z/) ? value.to_s.to_sym : value }
          Type.send(:add_file_rules, self) if name == 'file'
          define_singleton_method(:title_patterns) { [[/(.*)/m, [[key_attributes.first]]]] }
        end
      end
    end
  end
end
