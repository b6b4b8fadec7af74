module Pupcat::Spec
  module Matchers
    class RaiseError < Matcher
      include Watching

      def initialize(kind, message, inspection)
        super()
        @kind, @message = kind.is_a?(String) || kind.is_a?(Regexp) ? [nil, kind] : [kind, message]
        @inspection = inspection
      end

      def with_message(message) = tap { @message = message }

      def matches?(block, &inspection)
        watch(block)
        return false unless @raised && (@kind.nil? || values_match?(@kind, @raised)) && (@message.nil? || values_match?(@message, @raised.message))

        (@inspection || inspection)&.call(@raised)
        true
      end

      def does_not_match?(block) = @kind || @message ? !matches?(block) : !watch(block)
      def description = "raise #{wanted}"
      def failure_message = "expected #{wanted}#{@raised ? ", got #{got}" : ' but nothing was raised'}"
      def failure_message_when_negated = "expected no #{wanted}, got #{got}"

      private

      def watch(block)
        raise ArgumentError, "`raise_error` needs a block, but was given #{Show.value(block)}" unless block.respond_to?(:call)

        gathered = Target.gathered
        begin
          Target.gathered = @raised = nil
          block.call
          nil
        rescue Exception => e
          Insides.note_gap(e)
          @raised = e
        ensure
          Target.gathered = gathered
        end
      end

      def got = "#<#{@raised.class}: #{@raised.message}>"

      def wanted
        return Show.value(@message) if @kind.nil? && @message

        kind = @kind.nil? ? 'Exception' : Show.value(@kind)
        return kind unless @message

        @message.is_a?(Regexp) ? "#{kind} with message matching #{@message.inspect}" : "#{kind} with #{Show.value(@message)}"
      end
    end

    class Change < Matcher
      include Watching

      def initialize(reader)
        super('change the result')
        @reader = reader
        @conditions = []
      end

      def from(value) = demand("from #{Show.value(value)}") { values_match?(value, @before) }
      def to(value) = demand("to #{Show.value(value)}") { values_match?(value, @after) }
      def by(amount) = relative("by #{Show.value(amount)}") { |difference| values_match?(amount, difference) }
      def by_at_least(amount) = relative("by at least #{amount}") { |difference| difference >= amount }
      def by_at_most(amount) = relative("by at most #{amount}") { |difference| difference <= amount }

      def matches?(block) = (changes?(block) || @relative) && @conditions.all?(&:call)
      def does_not_match?(block) = !changes?(block) && @conditions.all?(&:call)
      def failure_message = "expected the block to #{description}, but it went from #{Show.value(@before)} to #{Show.value(@after)}"
      def failure_message_when_negated = failure_message.sub('block to', 'block not to')

      private

      def changes?(block)
        @before = @reader.call.then { |value| value.is_a?(Enumerable) || value.is_a?(String) ? value.dup : value }
        block.call
        (@after = @reader.call) != @before
      end

      def demand(words, &condition)
        @words = "#{@words} #{words}"
        tap { @conditions << condition }
      end

      def relative(words)
        @relative = true
        demand(words) { yield @after - @before }
      end
    end

    class Print < Matcher
      include Watching

      def to_stdout = tap { @stream = 'stdout' }
      def to_stderr = tap { @stream = 'stderr' }
      alias to_stdout_from_any_process to_stdout
      alias to_stderr_from_any_process to_stderr
      def description = "#{super} to #{@stream}"

      def matches?(block)
        raise ArgumentError, '`output` needs `.to_stdout` or `.to_stderr`' unless @stream

        @actual = capture(block)
        @expected.empty? ? !actual.empty? : values_match?(@expected.first, actual)
      end

      private

      # What module code prints is dropped, so a compile inside the block leaves the answer open.
      def capture(block)
        streams = [$stdout, $stderr]
        captured = StringIO.new
        @stream == 'stdout' ? $stdout = captured : $stderr = captured
        Request.forbidden = "it expects what the code under test prints to #{@stream}"
        block.call
        captured.string
      ensure
        Request.forbidden = nil
        $stdout, $stderr = streams
      end
    end

    # Its test is given the arguments of each call of the block that it hands over.
    class Yield < Matcher
      def matches?(block)
        calls = []
        block.call(proc { |*given| (calls << given) && nil })
        super(calls)
      end

      def failure_message = "expected the block to #{description}, but it yielded #{Show.value(actual)}"
      def failure_message_when_negated = failure_message.sub('block to', 'block not to')
      %i[once twice thrice exactly at_least at_most].each { |name| define_method(name) { |*| raise Unsupported, 'it counts yields' } }
    end

    def raise_error(kind = nil, message = nil, &inspection) = RaiseError.new(kind, message, inspection)
    alias raise_exception raise_error
    def change(receiver = nil, name = nil, &reader) = Change.new(reader || -> { receiver.__send__(name) })
    def output(*expected) = Print.new('output', *expected)

    def yield_control = Yield.new('yield control') { |calls| calls.any? }
    def yield_with_no_args = Yield.new('yield with no args') { |calls| calls == [[]] }
    def yield_successive_args(*expected) = Yield.new('yield successive args', *expected) { |calls| Composable.match?(expected, calls.map { |given| given.size == 1 ? given.first : given }) }

    def yield_with_args(*expected)
      Yield.new('yield with args', *expected) { |calls| calls.size == 1 && (expected.empty? ? !calls.first.empty? : Composable.match?(expected, calls.first)) }
    end

    def throw_symbol(*) = raise(Unsupported, 'it uses the matcher `throw_symbol`')
  end
end
