module Pupcat::Spec
  # What `expect` gives.
  class Target
    NO_MATCHER = 'The expect syntax needs a matcher, such as `eq(1)`'.freeze

    class << self
      # While `aggregate_failures` runs, the failures so far.
      attr_accessor :gathered

      def fail_with(message, comparison = nil)
        error = ExpectationNotMet.new(message)
        error.comparison = comparison
        raise error unless gathered

        error.set_backtrace(caller)
        gathered << error
        false
      end
    end

    def initialize(actual)
      @actual = actual
    end

    def to(matcher = nil, message = nil, &block)
      raise ArgumentError, NO_MATCHER unless matcher
      return matcher.set_up(@actual, :expect, &block) if Mocks::Receive === matcher

      matcher.matches?(@actual, &block) || refuse(matcher, message, :failure_message, :failure_message_for_should)
    ensure
      note(matcher, 'is expected to')
    end

    def not_to(matcher = nil, message = nil, &block)
      raise ArgumentError, NO_MATCHER unless matcher
      return matcher.never.set_up(@actual, :expect, &block) if Mocks::Receive === matcher

      holds = matcher.respond_to?(:does_not_match?) ? matcher.does_not_match?(@actual, &block) : !matcher.matches?(@actual, &block)
      holds || refuse(matcher, message, :failure_message_when_negated, :failure_message_for_should_not)
    ensure
      note(matcher, 'is expected not to')
    end
    alias to_not not_to

    def should(matcher, message, &block) = matcher ? to(matcher, message, &block) : Operators.new(self, :to)
    def should_not(matcher, message, &block) = matcher ? not_to(matcher, message, &block) : Operators.new(self, :not_to)

    # For `value.should == other`.
    class Operators
      def initialize(target, direction)
        @target = target
        @direction = direction
      end

      %i[== === < <= > >=].each do |operator|
        define_method(operator) { |other| @target.send(@direction, Matchers::Be.new.send(operator, other)) }
      end

      def =~(other) = @target.send(@direction, other.is_a?(Array) ? Matchers.match_array(other) : Matchers::Be.new =~ other)
      def !=(_other) = raise(ArgumentError, 'Write `should_not ==` in place of `should !=`')
    end

    private

    # The last expectation to end names an example that has no description.
    def note(matcher, verb)
      example = Pupcat::Spec.example or return
      example.last_matcher = matcher
      example.last_verb = verb
    end

    def refuse(matcher, message, *sources)
      message = message.call if message.respond_to?(:call)
      source = sources.find { |name| matcher.respond_to?(name) }
      message ||= source ? matcher.send(source) : "#{matcher.class} does not hold for #{Show.value(@actual)}"
      Target.fail_with(message, (matcher.comparison if matcher.respond_to?(:comparison)))
    end
  end
end

module Kernel
  def should(matcher = nil, message = nil, &block) = Pupcat::Spec::Target.new(self).should(matcher, message, &block)
  def should_not(matcher = nil, message = nil, &block) = Pupcat::Spec::Target.new(self).should_not(matcher, message, &block)
end
