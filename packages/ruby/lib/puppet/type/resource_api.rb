module Puppet
  # Declares a type of the Resource API as a classic one.
  module ResourceApi
    TRANSPORTS = {}

    class SimpleProvider; end

    class << self
      def register_type(definition)
        %i[name attributes].each { |key| raise DevError, "Type definition must have a #{key}" unless definition.key?(key) }
        type = Type.newtype(definition[:name].to_sym, doc: definition[:desc] || definition[:docs])
        definition[:attributes].each { |name, schema| declare_attribute(type, name, schema) }
        type.newproperty(:rsapi_custom_insync_trigger) if definition[:features]&.include?('custom_insync') && !plain_property?(definition)
        %i[autorequire autosubscribe autobefore autonotify].each { |cause| declare_automatic(type, cause, definition[cause] || {}) }
        patterns = title_patterns(type, definition[:title_patterns])
        type.define_singleton_method(:title_patterns) { patterns }
        type
      end

      # A transport is only ever described, for which it is kept as a type that no manifest can name.
      def register_transport(schema)
        transport = TRANSPORTS[schema[:name]] = Class.new(Type)
        transport.declare(schema[:name].to_sym, doc: schema[:desc])
        schema[:connection_info].each { |name, entry| declare_attribute(transport, name, entry.merge(behaviour: :parameter)) }
      end

      private

      def plain_property?(definition) = definition[:attributes].values.any? { |schema| !schema[:behaviour] && !schema[:behavior] }

      def declare_attribute(type, name, schema)
        behaviour = schema[:behaviour] || schema[:behavior]
        attribute = %i[namevar parameter].include?(behaviour) ? type.newparam(name, namevar: behaviour == :namevar) : type.newproperty(name)
        attribute.desc(schema[:desc])
        attribute.defaultto(schema[:default]) if schema.key?(:default)
        attribute.define_singleton_method(:schema) { schema }
        attribute.define_method(:validate) { |value| ResourceApi.check_value(type, name, schema[:type], value) }
        attribute.define_method(:value=) { |value| @value = value.tap { validate(value) } }
        # `ensure` alone becomes a symbol, and an array stays whole.
        %i[value should].each { |reader| attribute.define_method(reader) { name == :ensure ? @value&.to_sym : @value } }
      end

      # A name that starts with `$` stands for that attribute's value.
      def declare_automatic(type, cause, names_by_type)
        names_by_type.each do |other, names|
          type.public_send(cause, other.downcase.to_sym) do
            [names].flatten.flat_map { |name| name.is_a?(String) && name.start_with?('$') ? self[name[1..]] : name }
          end
        end
      end

      def title_patterns(type, declared)
        return [[/(.*)/m, [[type.key_attributes.first]]]] unless declared

        declared.map { |entry| [entry[:pattern], entry[:pattern].names.map { |name| [name.to_sym] }] }
      end
    end

    # The agent takes numbers and booleans that are written as strings, and a Sensitive value whatever the type.
    def self.check_value(type, name, type_text, value)
      expected = Pops::Types::TypeParser.parse(type_text)
      return if [value, parsed(value), Pops::Types::PSensitiveType::Sensitive.new(value)].any? { |form| expected.instance?(form) }

      raise ResourceError, Pupcat::Frame.ask('mismatch', "#{type.name}.#{name}", expected, value)
    end

    def self.parsed(value)
      return value.map { |item| parsed(item) } if value.is_a?(Array)
      return value unless value.is_a?(String)

      { 'true' => true, 'false' => false }.fetch(value) { Integer(value, exception: false) || Float(value, exception: false) || value }
    end
    private_class_method :parsed
  end
end
