module Puppet::Pops
  # Data types live in the compiler. These objects have Puppet's class names, and pass each question on.
  module Types
    Puppet.autoload_api self, 'pops/objects' => :PuppetObject,
                              'pops/type_factory' => :TypeFactory,
                              'pops/calculators' => %i[Iterable StringConverter TypeAsserter TypeCalculator TypeFormatter
                                                       TypeMismatchDescriber TypeParser]

    class TypeAssertionError < Puppet::Error; end

    NAMED_TYPES = {
      'String::NON_EMPTY' => 'String[1]', 'Array::EMPTY' => 'Array[0, 0]', 'Hash::EMPTY' => 'Hash[0, 0]',
      'Boolean::TRUE' => 'Boolean[true]', 'Boolean::FALSE' => 'Boolean[false]'
    }.freeze

    def self.standin(kind, name)
      class_name = "P#{kind}Type"
      known = class_name.match?(/\A\w+\z/) && const_defined?(class_name, false)
      (known ? const_get(class_name) : PObjectType).allocate.tap { |type| type.instance_variable_set(:@name, name) }
    end

    class PAnyType
      class << self
        def simple_name = name[/::P(\w+)Type\z/, 1]

        def const_missing(name)
          text = name == :DEFAULT ? simple_name : NAMED_TYPES["#{simple_name}::#{name}"]
          text ? Pupcat::Frame.ask('parse_type', text) : super
        end

        def new(*args)
          args = args.flatten.map { |argument| argument.nil? ? :default : argument }
          args.empty? ? const_missing(:DEFAULT) : Pupcat::Frame.ask('parameterize', const_missing(:DEFAULT), args)
        end
      end

      attr_reader :name

      def simple_name = self.class.simple_name
      def instance?(value, *) = ask('is_instance', value)
      def assignable?(other, *) = ask('is_assignable', other)
      def create(*args) = ask('new', args)
      def generalize = ask('generalize')
      def normalize = ask('normalize')
      def to_alias_expanded_s = ask('expanded_type')
      def to_s = ask('to_s')
      def inspect = to_s
      def ==(other) = other.is_a?(PAnyType) && ask('hash_key') == Pupcat::Frame.ask('hash_key', other)
      alias eql? ==
      def hash = ask('hash_key').hash

      private

      def ask(request, *args) = Pupcat::Frame.ask(request, self, *args)
    end

    require_relative 'type_classes'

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
