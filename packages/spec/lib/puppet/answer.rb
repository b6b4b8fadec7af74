module Pupcat::Spec
  # Turns what the compiler answers into a value or an error. src/puppet/errors.ts writes it.
  module Answer
    class << self
      # Takes `[true, value]`, or `[false, class, message]`.
      def unpack((is_fine, value, message))
        return value if is_fine

        UnseenMocks.refuse(message) if value == 'mock'
        raise Unsupported, message if value == 'unsupported'
        Gems.missing_in(message)&.then { |reason| raise Unsupported, reason }
        raise ExpectationNotMet.new(message).tap { |error| Pupcat::Spec.example&.fail_with(error) } if value == 'fatal'

        # Classes differ in the arguments that they are made with.
        raise error_class(value).allocate.tap { |error| Exception.instance_method(:initialize).bind_call(error, message) }
      end

      private

      # A class that only the module's Ruby defines is known here by its name alone.
      def error_class(name)
        Object.const_get(name)
      rescue NameError
        Class.new(name.start_with?('Puppet::') ? ::Puppet::Error : StandardError) do
          define_singleton_method(:name) { name }
          define_singleton_method(:to_s) { name }
        end
      end
    end
  end
end
