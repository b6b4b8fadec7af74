module Pupcat::Spec
  # `let` and `subject`.
  class Group
    class << self
      # The block must be a method of this very name, or its `super()` would not find the outer group's.
      def let(name, &block)
        raise ArgumentError, '`let` and `subject` need a block' unless block

        name = name.to_sym
        define_method(name, &block)
        compute = instance_method(name)
        takes_example = block.arity == 1
        define_method(name) do
          values = @pupcat_values ||= Pupcat::Spec.example ? {} : raise("`#{name}` belongs to one example, so a hook around a whole group cannot use it")
          next values[name] if values.key?(name)

          values[name] = takes_example ? compute.bind_call(self, Pupcat::Spec.example) : compute.bind_call(self)
        end
      end

      def let!(name, &block)
        let(name, &block)
        before { __send__(name) }
      end

      def subject(name = nil, &block)
        return let(:subject, &block) unless name

        let(name, &block)
        define_method(:subject) { __send__(name) }
      end

      def subject!(name = nil, &block)
        subject(name, &block)
        before { subject }
      end

      # From the gem rspec-its.
      def its(attribute, *tags, &body)
        nest([attribute.to_s], nil, Metadata.place(body)) do
          let(:subject) do
            outer = super()
            attribute.is_a?(Array) ? outer[*attribute] : attribute.to_s.split('.').reduce(outer) { |value, name| value.send(name) }
          end
          alias_method :are_expected, :is_expected
          example(nil, *tags, &body)
        end
      end
    end

    let(:subject) { described_class.is_a?(Class) ? described_class.new : described_class || self.class.description }

    def is_expected = Target.new(subject)
    def should(matcher = nil, message = nil, &block) = Target.new(subject).should(matcher, message, &block)
    def should_not(matcher = nil, message = nil, &block) = Target.new(subject).should_not(matcher, message, &block)
  end
end
