module Pupcat::Spec
  # A mock reaches a `LocalFunction`, but not the compiler or the Ruby that it runs. This decides what that means for an
  # example that uses the compiler.
  #
  # - An `expect(...).to receive` cannot be checked, so the example is pending.
  # - After an `allow`, functions that name the method run here. The example is pending if other Ruby names it, or if it fails.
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

      def add(mock) = (Pupcat::Spec.example&.in_global_hook && mock.verb == :allow ? @aside : @mocks) << mock

      # The variables that `allow(scope).to receive(:lookupvar).with(NAME)` stands for, which the compiler can be given.
      def variables
        @mocks.select { |mock| variable_of(mock) }.to_h { |mock| [variable_of(mock), mock.object.__send__(mock.name, *mock.arguments)] }
      end

      # The methods that the compiler's Ruby must not name.
      def names = unseen.map { |mock| mock.name.name }

      # Called before the compiler runs the code under test. Where a local function only calls on it for help, that
      # function has had its chance to meet an expectation.
      def before_compile
        @has_compiled = true
        unchecked = unseen.find { |mock| LocalFunction.scope ? mock.forbids? : mock.verb == :expect || stand_in?(mock.object) }
        raise Unsupported, reason(unchecked) if unchecked
      end

      def refuse(name) = raise(Unsupported, reason(unseen.find { |mock| mock.name.name == name }))

      def check_spy(object, name)
        return if !@has_compiled || stand_in?(object)

        raise Unsupported, "it asks what #{label(object)}.#{name} received, and the code under test runs apart from the spec"
      end

      def finish(example)
        if example.errors
          suspect = @has_compiled ? unseen.first : unmet_inside_puppet(example)
          example.unsupported ||= reason(suspect) if suspect
          example.ignored_mocks = @aside.reject(&:changes_nothing?).map { |mock| "#{label(mock.object)}.#{mock.name}" }.uniq
        end
        @has_compiled = false
        @mocks.clear
        @aside.clear
      end

      private

      def unseen
        @mocks.reject do |mock|
          mock.changes_nothing? || ::Puppet::Features === mock.object || variable_of(mock) ||
            (mock.verb == :allow && (LOGGING.include?(mock.name) || provider?(mock.object))) ||
            (LocalFunction.scope && stand_in?(mock.object))
        end
      end

      # Puppet's own code may be what would have made the call.
      def unmet_inside_puppet(example)
        return unless example.errors.all?(Mocks::MockExpectationError)

        unseen.find { |mock| mock.unmet? && Insides::OWNERS.match?(label(mock.object).delete_prefix('any instance of ').delete_prefix('a ')) }
      end

      def variable_of(mock)
        name = mock.arguments&.first
        return unless Scope === mock.object && mock.verb == :allow && VARIABLE_READERS.include?(mock.name) && name.is_a?(String)

        name.delete_prefix('::') if name.match?(/\A(?:::)?\w+\z/) && !name.match?(RESERVED) && !mock.calls_original?
      end

      # Specs mock providers to keep them off the machine, and none runs here.
      def provider?(object)
        owner = Mocks::AnyInstance === object ? object.owner : object
        Class === owner && owner <= ::Puppet::Provider
      end

      def stand_in?(object) = Scope === object || Function === object || ::Puppet::Functions::Function === object
      def label(object) = Module === object || Mocks::AnyInstance === object || stand_in?(object) ? object.inspect : "a #{object.class}"
      def reason(mock) = "it mocks #{"#{label(mock.object)}." if mock.verb}#{mock.name}, and the code under test runs apart from the spec"
    end
  end
end
