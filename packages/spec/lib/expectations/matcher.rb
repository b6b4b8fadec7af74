module Pupcat::Spec
  # Values in messages.
  module Show
    LONGEST = 200

    class << self
      def value(value)
        return "(#{value.description})" if Composable === value

        text = value.inspect
        text.size > LONGEST ? "#{text[0, LONGEST / 2]}...#{text[-LONGEST / 2..]}" : text
      end

      def list(values) = sentence(values.map { |item| value(item) })

      def sentence(words)
        words.size < 3 ? words.join(' and ') : "#{words[..-2].join(', ')}, and #{words.last}"
      end

      # The two texts of a diff, where one would say more than the message does.
      def comparison(expected, actual)
        both = [expected, actual]
        return both if both.all?(String) && both.any? { |text| text.include?("\n") }

        both.map { |item| "#{lines(item)}\n" } if both.all?(Hash) || both.all?(Array)
      end

      private

      def lines(value, indent = '')
        inner = "#{indent}  "
        case value
        when Hash then "{\n#{value.map { |key, item| "#{inner}#{key.inspect} => #{lines(item, inner)},\n" }.sort.join}#{indent}}"
        when Array then "[\n#{value.map { |item| "#{inner}#{lines(item, inner)},\n" }.join}#{indent}]"
        else value.inspect
        end
      end
    end
  end

  # Lets a matcher stand for a value inside another, and join others with `and` and `or`.
  module Composable
    def self.match?(expected, actual)
      if Hash === expected && Hash === actual
        expected.size == actual.size && expected.all? { |key, value| actual.key?(key) && match?(value, actual[key]) }
      elsif Array === expected && Array === actual
        expected.size == actual.size && expected.each_index.all? { |index| match?(expected[index], actual[index]) }
      else
        expected === actual || actual == expected
      end
    end

    def ===(value) = matches?(value)
    def and(other) = Compound.new(self, other, 'and')
    def or(other) = Compound.new(self, other, 'or')
    alias & and
    alias | or

    private

    def values_match?(expected, actual) = Composable.match?(expected, actual)
    def description_of(value) = Show.value(value)
  end

  # The base of the built-in matchers. One that only tests a value is an instance of this very class.
  class Matcher
    include Composable

    attr_reader :actual

    # `expected` follows `words` in the description.
    def initialize(words = nil, *expected, &test)
      @words = words
      @expected = expected
      @test = test
    end

    def matches?(actual) = !!@test.call(@actual = actual)
    def description = @expected.empty? ? @words : "#{@words} #{Show.list(@expected)}"
    def failure_message = "expected #{Show.value(actual)} to #{description}"
    def failure_message_when_negated = "expected #{Show.value(actual)} not to #{description}"
  end

  class Compound < Matcher
    def initialize(first, second, conjunction)
      super()
      @parts = [first, second]
      @conjunction = conjunction
    end

    def matches?(actual)
      @failed = actual.is_a?(Proc) && @parts.all?(Watching) ? watch_together(actual) : @parts.reject { |part| part.matches?(actual) }
      @failed.size < (@conjunction == 'and' ? 1 : 2)
    end

    def does_not_match?(_actual) = raise(NotImplementedError, "`not_to` with `#{@conjunction}` is ambiguous: negate each matcher")
    def description = @parts.map(&:description).join(" #{@conjunction} ")
    def failure_message = @failed.map(&:failure_message).join("\n\n...#{@conjunction}:\n\n")

    private

    # The block runs once, and an error reaches the matcher for errors before any other.
    def watch_together(block)
      inner, outer = @parts.last.is_a?(Matchers::RaiseError) ? @parts.reverse : @parts
      inner_holds = false
      outer_holds = outer.matches?(-> { inner_holds = inner.matches?(block) })
      [(inner unless inner_holds), (outer unless outer_holds)].compact
    end
  end

  # Marks the matchers that watch a block run.
  module Watching; end
end
