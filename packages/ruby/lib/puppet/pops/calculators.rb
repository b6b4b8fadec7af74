# Puppet's services for types. Each is used as a class, as its `singleton`, or as a new instance.
module Puppet::Pops::Types
  module Service
    def singleton = self
    def new(*) = self
  end

  module TypeParser
    extend Service

    def self.parse(text, *) = Pupcat::Frame.ask('parse_type', text)
  end

  module TypeCalculator
    extend Service

    # The value that each inferred type came from, since the compiler describes mismatches by value.
    ORIGINS = {}.compare_by_identity

    class << self
      def infer(value) = inferred(value, 'reduced')
      def infer_set(value) = inferred(value, 'detailed')
      def infer_generic(value) = inferred(value, 'generalized')
      def generalize(type) = ORIGINS.key?(type) ? infer_generic(ORIGINS[type]) : type.generalize
      def common_type(left, right) = Pupcat::Frame.ask('common_type', left, right)
      def instance?(type, value) = type.instance?(value)
      def assignable?(type, other) = type.assignable?(other)
      def string(type) = type.to_s

      private

      def inferred(value, detail) = Pupcat::Frame.ask('infer', value, detail).tap { |type| ORIGINS[type] = value }
    end
  end

  module TypeFormatter
    extend Service

    def self.string(type) = type.to_s
    def self.capitalize_segments(name) = name.split('::').map(&:capitalize).join('::')
  end

  module TypeMismatchDescriber
    extend Service

    def self.describe_mismatch(subject, expected, actual)
      return Pupcat::Frame.ask('type_mismatch', subject.to_s, expected, actual) unless TypeCalculator::ORIGINS.key?(actual)

      Pupcat::Frame.ask('mismatch', subject.to_s, expected, TypeCalculator::ORIGINS[actual])
    end
  end

  module TypeAsserter
    def self.assert_instance_of(subject, type, value, nil_allowed = false)
      return value if (value.nil? && nil_allowed) || type.instance?(value)

      subject = yield(subject) if block_given?
      subject = format(*subject) if subject.is_a?(Array)
      raise TypeAssertionError, Pupcat::Frame.ask('mismatch', "#{subject} has wrong type,", type, value)
    end
  end

  module StringConverter
    extend Service

    def self.convert(value, formats = nil) = Pupcat::Frame.ask('format', value, formats == :default ? nil : formats)
    def self.puppet_quote(text) = convert(text, '%p')
  end

  module Iterable
    # Puppet's `break()` ends the walk.
    module Stoppable
      def each(...)
        super
      rescue StopIteration
        self
      end
    end

    def self.on(value, *)
      items = Pupcat::Frame.ask('iterate', value.is_a?(Enumerator) ? value.to_a : value)&.each
      items&.define_singleton_method(:hash_style?) { value.is_a?(Hash) }
      items&.extend(Stoppable)
    end

    def self.asserted_iterable(function, value, *)
      on(value) || raise(ArgumentError, "#{function.class}(): wrong argument type (#{value.class}; is not Iterable.")
    end
  end
end
