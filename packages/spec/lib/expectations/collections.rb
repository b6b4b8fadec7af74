module Pupcat::Spec
  module Matchers
    class Include < Each
      def initialize(*expected)
        raise ArgumentError, '`include` needs at least one argument' if expected.empty?

        super('include', *expected) { |actual, item| @count ? @count === occurrences(actual, item) : holds?(actual, item) }
      end

      def once = exactly(1)
      def twice = exactly(2)
      def exactly(count) = tap { @count = count }
      def at_least(count) = tap { @count = (count..) }
      def at_most(count) = tap { @count = (..count) }
      def times = self

      private

      def items
        return @expected unless actual.is_a?(Hash)

        @expected.flat_map { |item| item.is_a?(Hash) ? item.map { |key, value| { key => value } } : [item] }
      end

      def holds?(actual, item)
        return actual.include?(item) if actual.is_a?(String)
        return has_entry?(actual, item) if actual.is_a?(Hash)

        actual.include?(item) || (actual.respond_to?(:any?) && actual.any? { |value| values_match?(item, value) })
      end

      def has_entry?(hash, item)
        return hash.any? { |key, _| values_match?(item, key) } unless item.is_a?(Hash)

        wanted_key, wanted = item.first
        hash.any? { |key, value| values_match?(wanted_key, key) && values_match?(wanted, value) }
      end

      def occurrences(actual, item) = actual.is_a?(String) ? actual.scan(item).size : actual.count { |value| values_match?(item, value) }
    end

    class ContainExactly < Matcher
      def initialize(*expected) = super('contain exactly', *expected)

      def matches?(actual)
        @actual = actual
        return false if actual.nil? || !actual.respond_to?(:to_a)

        @values = actual.to_a
        @owners = {}
        @missing = @expected.each_index.reject { |wanted| pair(wanted, {}) }
        @missing.empty? && @values.size == @expected.size
      end

      def failure_message
        return super unless @values

        extra = @values.reject.with_index { |_, index| @owners.key?(index) }
        {
          'expected collection contained:  ' => @expected, 'actual collection contained:    ' => @values,
          'the missing elements were:      ' => @expected.values_at(*@missing), 'the extra elements were:        ' => extra
        }.filter_map { |label, values| label + values.inspect if label.include?('contained') || values.any? }.join("\n")
      end

      private

      # Finds a value for one expected item, if need be by moving an earlier item to another value that it matches.
      def pair(wanted, tried)
        fitting = @values.each_index.select { |index| values_match?(@expected[wanted], @values[index]) }
        found = fitting.find { |index| !@owners.key?(index) }
        found ||= fitting.find { |index| !tried[index] && (tried[index] = true) && pair(@owners[index], tried) }
        @owners[found] = wanted if found
      end
    end

    class All < Matcher
      def initialize(matcher)
        super()
        @matcher = matcher
      end

      def matches?(actual)
        @actual = actual
        @failures = actual.each_with_index.filter_map { |item, index| "item #{index}: #{@matcher.failure_message}" unless @matcher.matches?(item) }
        @failures.empty?
      end

      def does_not_match?(_actual) = raise(NotImplementedError, '`not_to all` is ambiguous: negate the inner matcher')
      def description = "all #{@matcher.description}"
      def failure_message = [super, *@failures].join("\n  ")
    end

    def include(*expected) = Include.new(*expected)
    def contain_exactly(*expected) = ContainExactly.new(*expected)
    def match_array(expected) = ContainExactly.new(*(expected.is_a?(String) ? [expected] : expected))
    def all(matcher) = All.new(matcher)

    { start_with: :first, end_with: :last }.each do |name, side|
      define_method(name) do |*expected|
        Matcher.new(name.name.tr('_', ' '), *expected) do |actual|
          next expected.size == 1 && actual.send(:"#{name}?", expected.first) if actual.is_a?(String)

          parts = expected.size == 1 && expected.first.is_a?(Array) ? [expected, expected.first] : [expected]
          actual.respond_to?(side) && parts.any? { |part| Composable.match?(part, actual.send(side, part.size)) }
        end
      end
    end
  end
end
