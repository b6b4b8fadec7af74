module Pupcat::Spec
  # Module code runs in another Ruby, which a mock here does not reach. This decides what that means for an example.
  #
  # - A mock of a function, or an `allow` of a variable, is handed to the compiler.
  # - Any other `expect(...).to receive` cannot be checked, so an example that compiles is pending.
  # - Any other `allow` makes it pending if module Ruby that ran names the method, or if the example fails.
  # - An `allow` in a hook of `RSpec.configure` is for all examples, so it is left aside, and a failure says so.
  module UnseenMocks
    LOGGING = [*::Puppet::LOG_LEVELS, :deprecation_warning, :warn_once].freeze
    # Puppet sets these itself, so nothing can stand in for them.
    RESERVED = /\A(?:::)?(?:(?:caller_)?module_name|name|title|trusted|server_facts|environment)\z/
    VARIABLE_READERS = %i[lookupvar []].freeze

    @mocks = []
    @aside = []

    class << self
      def any? = !@mocks.empty?

      # For what is replaced with no `receive`, such as a constant.
      def add_name(name)
        example = Pupcat::Spec.example
        return if !example || example.in_global_hook

        @mocks << Mocks::Receive.new(name, nil)
      end

      def add(mock)
        return @aside << mock if Pupcat::Spec.example&.in_global_hook && mock.verb == :allow && !stand_in?(mock.object)

        @mocks << mock
      end

      # The functions that mocks stand for, in the form of `Insides.functions`.
      def functions
        @mocks.filter_map do |mock|
          name = function_of(mock) or next
          object = mock.object
          next [name, [true, ->(*arguments) { object.__send__(mock.name, arguments) }]] unless mock.name == :call_function

          [name, [true, ->(*arguments) { Scope === object ? object.call_function(name, arguments) : object.call_function(name, *arguments) }]]
        end.to_h
      end

      def variables
        @mocks.select { |mock| variable_of(mock) }.to_h { |mock| [variable_of(mock), mock.object.__send__(mock.name, *mock.arguments)] }
      end

      # Called before each compile. Gives the methods that module Ruby must not name.
      def unseen_names
        @has_compiled = true
        unseen = self.unseen
        expected = unseen.find { |mock| mock.verb == :expect }
        raise Unsupported, reason(expected) if expected

        unseen.map { |mock| mock.name.name }
      end

      def refuse(name) = raise(Unsupported, reason(unseen.find { |mock| mock.name.name == name }))

      def check_spy(object, name)
        return if !@has_compiled || @mocks.any? { |mock| mock.object.equal?(object) && mock.name == name && function_of(mock) }

        raise Unsupported, "it asks what #{label(object)}.#{name} received, and the code under test runs apart from the spec"
      end

      def finish(example)
        if example.errors
          example.unsupported ||= reason(unseen.first) if @has_compiled && unseen.any?
          example.ignored_mocks = @aside.reject(&:changes_nothing?).map { |mock| "#{label(mock.object)}.#{mock.name}" }.uniq
        end
        @has_compiled = false
        @mocks.clear
        @aside.clear
      end

      protected

      def unseen
        @mocks.reject do |mock|
          mock.changes_nothing? || function_of(mock) || variable_of(mock) || (mock.verb == :allow && LOGGING.include?(mock.name)) ||
            ::Puppet::Features === mock.object
        end
      end

      private

      def stand_in?(object) = Scope === object || Function::Body === object

      def function_of(mock)
        return unless stand_in?(mock.object) && !mock.calls_original?
        return mock.name.name.delete_prefix('function_') if mock.name.start_with?('function_')

        name = mock.arguments&.first
        name.to_s if mock.name == :call_function && (name.is_a?(String) || name.is_a?(Symbol))
      end

      def variable_of(mock)
        name = mock.arguments&.first
        return unless Scope === mock.object && mock.verb == :allow && VARIABLE_READERS.include?(mock.name) && name.is_a?(String)

        name.delete_prefix('::') if name.match?(/\A(?:::)?\w+\z/) && !name.match?(RESERVED) && !mock.calls_original?
      end

      def label(object) = Module === object || Mocks::AnyInstance === object || stand_in?(object) ? object.inspect : "a #{object.class}"
      def reason(mock) = "it mocks #{"#{label(mock.object)}." if mock.verb}#{mock.name}, and the code under test runs apart from the spec"
    end
  end
end
