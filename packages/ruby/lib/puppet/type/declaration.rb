module Puppet
  # The language inside `newtype`. What only a real agent needs is accepted and dropped.
  class Type
    class << self
      attr_reader :name, :provider_classes, :provider_features, :validator
      attr_accessor :doc, :self_refresh, :isomorphic

      def declare(name, options)
        @name = name
        @doc = options[:doc]
        @parameter_classes = {}
        @property_classes = {}
        @derived = {}
        @automatic = %i[autorequire autosubscribe autobefore autonotify].to_h { |cause| [cause, {}] }
        @provider_classes = {}
        @provider_features = []
      end

      def desc(text) = @doc = text

      def newparam(name, options = {}, &body)
        parameter = attribute_class(name, options, Parameter, 'Parameter', &body)
        parameter.isnamevar if options[:namevar]
        @derived.clear
        @parameter_classes[name.to_sym] = parameter
      end

      def newproperty(name, options = {}, &body)
        raise DevError, "Class #{self.name} already has a property named #{name}" if validproperty?(name)

        property = attribute_class(name, options, Property, '', &body)
        @derived.clear
        @property_classes[name.to_sym] = property
      end

      def ensurable(&body)
        newproperty(:ensure, parent: Property::Ensure, &body || proc { defaultvalues })
      end

      def ensurable? = %i[exists? create destroy].all? { |method| public_method_defined?(method) }
      def isomorphic? = @isomorphic.nil? || !!@isomorphic

      def validate(&check) = @validator = check
      def feature(name, *) = @provider_features << name.to_sym

      %i[apply_to_all apply_to_device apply_to_host newmetaparam].each { |agent_only| define_method(agent_only) { |*| nil } }

      %i[autorequire autosubscribe autobefore autonotify].each do |cause|
        define_method(cause) { |type, &block| @automatic[cause][type] = block }
      end

      # Each is a cause, a type and a block, in the order that an agent runs them.
      def automatic_blocks = @automatic.flat_map { |cause, blocks| blocks.map { |type, block| [cause, type, block] } }

      def provide(name, options = {}, &body)
        providify
        parent = options[:parent].then { |given| given.is_a?(Class) ? given : given && provider(given) }
        provider = @provider_classes[name.to_sym] = Class.new(parent || Provider)
        provider.declare(name.to_sym, self)
        provider.class_eval(&body) if body
        provider
      end

      def providify = validparameter?(:provider) || newparam(:provider)
      def provider(name) = @provider_classes[name.to_sym] || (Pupcat::Agent::Providers.named(self, name) if Pupcat::Agent.catalog)
      def providers = @provider_classes.keys
      def defaultprovider = Pupcat::Agent.catalog ? Pupcat::Agent::Providers.default(self) : Pupcat::Agent.needs_host

      def parameters = @parameter_classes.keys
      def validproperties = (@property_classes.keys & [:ensure]) | @property_classes.keys
      def properties = @property_classes.values_at(*validproperties)
      def allattrs = @derived[:all] ||= key_attributes | (parameters & [:provider]) | validproperties | parameters
      def defaulted_attributes = @derived[:defaulted] ||= allattrs.select { |name| attrclass(name).method_defined?(:default) }
      def paramclass(name) = @parameter_classes[name.to_sym]
      def propertybyname(name) = @property_classes[name.to_sym]
      def attrclass(name) = propertybyname(name) || paramclass(name)
      def attrtype(name) = (:property if validproperty?(name)) || (:param if validparameter?(name)) || (:meta if metaparam?(name))
      def validproperty?(name) = propertybyname(name) || false
      def validparameter?(name) = !paramclass(name).nil?
      def validattr?(name) = name.to_sym == :name || !attrtype(name).nil?
      alias valid_parameter? validattr?

      def key_attribute_parameters = @parameter_classes.values.select { |parameter| parameter.isnamevar? || parameter.name == :name }
      def key_attributes = @derived[:keys] ||= key_attribute_parameters.map(&:name)

      def title_patterns
        raise DevError, 'you must specify title patterns when there are two or more key attributes' if key_attributes.size > 1

        key_attributes.map { |attribute| [/(.*)/m, [[attribute]]] }
      end

      def to_s = @name ? "Puppet::Type::#{@name.capitalize}" : 'Puppet::Type'
      alias inspect to_s

      private

      def attribute_class(name, options, default_parent, prefix, &body)
        attribute = Class.new(options[:parent] || default_parent)
        attribute.declare(name.to_sym, options)
        constant = "#{prefix}#{name.capitalize}"
        const_set(constant, attribute) if constant.match?(/\A[A-Z]\w*\z/)
        define_method("#{name}?") { [true, :true].include?(self[name]) } if options[:boolean]
        attribute.class_eval(&body) if body
        attribute
      rescue NameError, LoadError
        # Its body is for the agent, and uses more of Puppet than is here. A compile needs only its name.
        attribute.define_method(:value=) { |_| Pupcat::Agent.needs_host }
        attribute
      end
    end
  end
end
