module Puppet
  module Coercion
    def self.boolean(value)
      case value.is_a?(String) ? value.downcase : value
      when true, :true, 'true', :yes, 'yes' then true
      when false, :false, 'false', :no, 'no' then false
      else raise Error, 'expected a boolean value'
      end
    end
  end

  # An attribute of a resource type: the language inside `newparam`, and one resource's value for it.
  class Parameter
    include Util::Toolkit
    extend Util::Toolkit

    class << self
      attr_reader :name
      attr_accessor :doc, :required_features

      def declare(name, options)
        @name = name
        @required_features = options[:required_features]
        @array_matching = options[:array_matching]
      end

      def desc(text) = @doc = text
      def isnamevar = @isnamevar = @required = true
      def isnamevar? = !!@isnamevar
      def isrequired = @required = true
      def required? = !!@required
      def sensitive(*) = nil

      def defaultto(value = nil, &compute)
        @literal_default = value
        define_method(:default, &compute || proc { value })
      end

      def literal_default = @literal_default
      def nodefault = (undef_method(:default) if method_defined?(:default))
      def validate(&check) = define_method(:unsafe_validate, &check)
      def munge(&convert) = define_method(:unsafe_munge, &convert)
      def unmunge(&convert) = define_method(:unmunge, &convert)

      def value_collection = @value_collection ||= ValueCollection.new
      def newvalues(*values) = values.each { |value| value_collection.newvalue(value) }
      def aliasvalue(name, other) = value_collection.aliasvalue(name, other)
      def format_value_for_display(value) = Pops::Types::StringConverter.convert(value, '%p')
    end

    # The values that `newvalues` allows.
    class ValueCollection
      attr_reader :values, :regexes, :aliases

      def initialize
        @values = []
        @regexes = []
        @aliases = {}
      end

      def newvalue(value, *) = value.is_a?(Regexp) ? @regexes << value : @values |= [value.to_s.to_sym]
      def aliasvalue(name, other) = @aliases[name.to_s.to_sym] = other.to_s.to_sym
      def empty? = values.empty? && regexes.empty?
      def match?(value) = literal(value) || regexes.find { |regex| regex.match?(value.to_s) }
      def munge(value) = literal(value) || value

      def validate(value)
        return if empty? || match?(value)

        listed = "Valid values are #{values.join(', ')}." unless values.empty?
        matched = "Valid values match #{regexes.map(&:inspect).join(', ')}." unless regexes.empty?
        raise ArgumentError, ["Invalid value #{value.inspect}.", listed, matched].compact.join(' ')
      end

      private

      def literal(value) = value.to_s.to_sym.then { |name| values.include?(name) ? name : aliases[name] }
    end

    attr_accessor :resource, :sensitive

    def initialize(resource: nil, **)
      @resource = resource
    end

    def name = self.class.name
    def isnamevar? = self.class.isnamevar?
    def provider = resource.provider
    def value = @value.nil? ? nil : unmunge(@value)

    def value=(value)
      validate(value)
      @value = munge(value)
    end

    def validate(value) = unsafe_validate(value)
    def munge(value) = unsafe_munge(value)
    def unmunge(value) = value
    def unsafe_validate(value) = self.class.value_collection.validate(value)
    def unsafe_munge(value) = self.class.value_collection.munge(value)
    def to_s = name.to_s

    class Boolean < Parameter
      def unsafe_munge(value) = Coercion.boolean(value)
    end

    class Path < Parameter
      def self.accept_arrays(*) = nil

      def validate_path(paths)
        Array(paths).each { |path| fail "#{name} must be a fully qualified path" unless absolute_path?(path, :posix) || absolute_path?(path, :windows) }
      end
      alias unsafe_validate validate_path
    end

    class PackageOptions < Parameter; end
  end

  class Property < Parameter
    class << self
      attr_writer :array_matching

      def array_matching = @array_matching&.to_sym || :first
      def newvalue(value, *) = value_collection.newvalue(value)
      def idempotent=(_); end
    end

    attr_reader :shouldorig

    def match_all? = self.class.array_matching == :all

    def should
      return unless @should

      match_all? ? @should.map { |value| unmunge(value) } : unmunge(@should.first)
    end

    def should=(values)
      @shouldorig = values.is_a?(Array) ? values : [values]
      @shouldorig.each { |value| validate(value) }
      @should = @shouldorig.map { |value| munge(value) }
    end

    def value = should

    def value=(values)
      self.should = values
    end

    %i[insync? safe_insync? retrieve sync set is_to_s should_to_s change_to_s property_matches?].each do |on_agent|
      define_method(on_agent) { |*| Pupcat::Agent.needs_host }
    end

    class Ensure < Property
      def self.defaultvalues
        newvalues(:present, :absent)
        defaultto { :present if resource.managed? }
      end
    end

    class Boolean < Property
      def unsafe_munge(value) = Coercion.boolean(value)
    end

    class List < Property; end
    class OrderedList < List; end

    class KeyValue < Property
      def self.log_only_changed_or_new=(_); end
    end
  end
end
