module Pupcat::Spec
  module Mocks
    class MockExpectationError < ExpectationNotMet; end

    ANY_ARGUMENTS = Matcher.new('any arguments') { true }
    NO_ARGUMENTS = Matcher.new('no arguments') { false }

    # The chain after `receive` or `have_received`: which calls it takes, and how many.
    module Calls
      COUNTS = { once: 1, twice: 2, thrice: 3 }.freeze

      attr_reader :name, :arguments

      def with(*arguments, &block) = answering(block) { @arguments = arguments == [NO_ARGUMENTS] ? [] : arguments }
      def exactly(count, &block) = answering(block) { @count = COUNTS.fetch(count, count).then { |number| number..number } }
      def at_least(count, &block) = answering(block) { @count = (COUNTS.fetch(count, count)..) }
      def at_most(count, &block) = answering(block) { @count = 0..COUNTS.fetch(count, count) }
      COUNTS.each { |word, count| define_method(word) { |&block| exactly(count, &block) } }
      def never = exactly(0)
      def times(&block) = answering(block) { nil }
      alias time times
      def ordered = raise(Unsupported, 'it expects messages in order')

      def takes?(given)
        return true unless arguments

        gap = arguments.index { |argument| ANY_ARGUMENTS.equal?(argument) } or return Composable.match?(arguments, given)
        spare = given.size - arguments.size + 1
        spare >= 0 && Composable.match?([*arguments[...gap], *given[gap, spare], *arguments[gap + 1..]], given)
      end

      private

      def answering(block)
        yield
        @answer = block if block
        self
      end

      def count_failure(object, received)
        wanted = @count.end ? [@count.begin, @count.end].uniq.join(' to ') : "at least #{@count.begin}"
        "(#{Show.value(object)}).#{name}(#{arguments ? Show.list(arguments) : '*(any args)'})\n    expected: #{wanted} time(s)\n    received: #{received} time(s)"
      end
    end

    # What `receive` gives. Once set up, it answers the calls that it takes.
    class Receive
      include Calls

      attr_reader :object, :verb

      def initialize(name, answer)
        @name = name.to_sym
        @answer = answer
        @received = 0
      end

      def and_return(*values) = answering(proc { values.size > 1 ? values.shift : values.first }) { nil }
      def and_raise(*error) = answering(proc { raise(*error) }) { nil }
      def and_throw(*signal) = answering(proc { throw(*signal) }) { nil }
      def and_invoke(*callables) = answering(proc { |*given| (callables.size > 1 ? callables.shift : callables.first).call(*given) }) { nil }
      def and_yield(*values) = tap { (@yields ||= []) << values }
      def and_wrap_original(&wrapper) = tap { @wrapper = wrapper }
      def and_call_original = tap { @calls_original = true }
      def calls_original? = @calls_original
      def changes_nothing? = @calls_original && verb == :allow
      def description = "receive #{name}"

      def set_up(object, verb, &block)
        @object = object
        @verb = verb
        @answer = block if block
        @count ||= verb == :expect ? 1..1 : (0..)
        Mocks.add(self)
        self
      end

      def forbids? = verb == :expect && @count.end == 0
      def unmet? = verb == :expect && @received < @count.begin
      def used_up? = verb == :expect && @count.end&.positive? && @received >= @count.end

      def answer(original, given, block)
        @received += 1
        raise MockExpectationError, count_failure(object, @received) if @count.end && @received > @count.end
        return original.call(*given, &block) if @calls_original
        return @wrapper.call(original, *given, &block) if @wrapper

        yielded = @yields&.map { |values| block.call(*values) }&.last
        @answer ? @answer.call(*given, &block) : yielded
      end

      def verify
        raise MockExpectationError, count_failure(object, @received) unless verb == :allow || @count.cover?(@received)
      end
    end

    class ReceiveMessages < Receive
      def initialize(answers)
        super(:messages, nil)
        @answers = answers
      end

      def set_up(object, verb) = @answers.each { |name, value| Receive.new(name, proc { value }).set_up(object, verb) }
    end

    class HaveReceived < Matcher
      include Calls

      def initialize(name)
        super("have received #{name}")
        @name = name.to_sym
      end

      def matches?(object) = (@count ||= 1..1).cover?(count_calls(object))
      def does_not_match?(object) = never.matches?(object)
      def failure_message = count_failure(actual, @received)
      alias failure_message_when_negated failure_message

      private

      def count_calls(object) = @received = Mocks.calls(@actual = object, name).count { |given| takes?(given) }
    end
  end
end
