module Puppet::Pops
  # Data types live in the compiler. These objects have Puppet's class names, and pass each question on.
  module Types
    Puppet.autoload_api self, 'pops/objects' => :PuppetObject,
                              'pops/calculators' => %i[Iterable StringConverter TypeAsserter TypeCalculator TypeFactory
                                                       TypeFormatter TypeMismatchDescriber TypeParser]

    class TypeAssertionError < Puppet::Error; end

    def self.standin(kind, name)
      class_name = "P#{kind}Type"
      known = class_name.match?(/\A\w+\z/) && const_defined?(class_name, false)
      (known ? const_get(class_name) : PObjectType).allocate.tap { |type| type.instance_variable_set(:@name, name) }
    end

    class PAnyType
      FIELDS = {
        from: 'from', to: 'to', element_type: 'element', key_type: 'key', value_type: 'value', types: 'types',
        type: 'type', optional_type: 'type', values: 'values', type_name: 'typeName', title: 'title', class_name: 'className'
      }.freeze

      class << self
        def const_missing(name) = name == :DEFAULT ? Pupcat::Frame.ask('parse_type', self.name[/::P(\w+)Type\z/, 1]) : super

        def new(*args)
          args = args.flatten.map { |argument| argument.nil? ? :default : argument }
          args.empty? ? const_missing(:DEFAULT) : Pupcat::Frame.ask('parameterize', const_missing(:DEFAULT), args)
        end
      end

      attr_reader :name
      alias simple_name name

      FIELDS.each { |method, field| define_method(method) { ask('type_field', field) } }

      def instance?(value, *) = ask('is_instance', value)
      def assignable?(other, *) = ask('is_assignable', other)
      def create(*args) = ask('new', args)
      def resolved_type = ask('resolved_type')
      def to_s = ask('to_s')
      def inspect = to_s
      def ==(other) = other.is_a?(PAnyType) && ask('hash_key') == Pupcat::Frame.ask('hash_key', other)
      alias eql? ==
      def hash = ask('hash_key').hash

      private

      def ask(request, *args) = Pupcat::Frame.ask(request, self, *args)
    end

    {
      Any: %i[Callable CatalogEntry Collection Default Init Iterable Iterator NotUndef Object Optional Runtime Scalar
              SemVerRange Sensitive Binary Struct Tuple Type TypeAlias TypeReference TypeSet URI Undef Variant],
      Scalar: %i[Regexp ScalarData SemVer Timespan Timestamp],
      ScalarData: %i[Boolean Enum Numeric Pattern String],
      Numeric: %i[Float Integer],
      Collection: %i[Array Hash],
      CatalogEntry: %i[Class Resource]
    }.each do |parent, kinds|
      kinds.each { |kind| const_set("P#{kind}Type", Class.new(const_get("P#{parent}Type"))) }
    end

    class PClassType
      def pupcat_legacy_value = Puppet::Resource.new('Class', class_name || '')
    end

    class PResourceType
      def pupcat_legacy_value = Puppet::Resource.new(type_name, title || '')
    end

    class PSensitiveType::Sensitive
      def initialize(value)
        @value = value
      end

      def unwrap = @value
      def to_s = 'Sensitive [value redacted]'
      def inspect = "#<#{self}>"
      def ==(other) = other.is_a?(self.class) && other.unwrap.eql?(unwrap)
      alias eql? ==
      def hash = @value.hash
      def pupcat_description = ['sensitive', @value]
    end

    class PBinaryType::Binary
      class << self
        def from_base64(text) = new(text.unpack1('m'))
        def from_base64_strict(text) = new(text.unpack1('m0'))
        def from_binary_string(bytes) = new(bytes)
        def from_string(text) = new(text.encode('UTF-8'))
      end

      attr_reader :binary_buffer

      def initialize(bytes)
        @binary_buffer = bytes.b.freeze
      end

      def to_s = [binary_buffer].pack('m0')
      def relaxed_to_s = [binary_buffer].pack('m')
      def urlsafe_to_s = to_s.tr('+/', '-_')
      def length = binary_buffer.length
      def ==(other) = other.is_a?(self.class) && other.binary_buffer == binary_buffer
      alias eql? ==
      def hash = binary_buffer.hash
      def pupcat_legacy_value = to_s
      def pupcat_description = ['new', 'Binary', to_s]
    end
  end
end
