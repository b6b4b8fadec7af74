module Pupcat::Spec
  # The matchers that every example has.
  module Matchers
    extend self

    class Equal < Matcher
      def initialize(words, expected, operator)
        super(words, expected) { |actual| actual.__send__(operator, expected) }
        @operator = operator
      end

      def failure_message = report('')
      def failure_message_when_negated = report('value != ')
      def comparison = Show.comparison(@expected.first, actual)

      private

      def report(prefix) = "\nexpected: #{prefix}#{Show.value(@expected.first)}\n     got: #{Show.value(actual)}\n\n(compared using #{@operator})\n"
    end

    class Be < Matcher
      def initialize = super('be') { |actual| actual }

      %i[== === =~ < <= > >=].each do |operator|
        define_method(operator) do |expected|
          Matcher.new("be #{operator}", expected) { |actual| actual.__send__(operator, expected) }
        end
      end
    end

    class Within < Matcher
      def initialize(delta)
        super() { raise ArgumentError, '`be_within` needs `.of(value)`' }
        @delta = delta
      end

      def of(expected) = near(expected, @delta, "be within #{@delta} of")
      def percent_of(expected) = near(expected, expected.abs * @delta / 100.0, "be within #{@delta}% of")

      private

      def near(expected, most, words) = Matcher.new(words, expected) { |actual| actual.respond_to?(:-) && (actual - expected).abs <= most }
    end

    class Between < Matcher
      def initialize(least, most)
        super(nil, least, most) { |actual| @exclusive ? actual > least && actual < most : actual >= least && actual <= most }
      end

      def inclusive = tap { @exclusive = false }
      def exclusive = tap { @exclusive = true }
      def description = "be between #{Show.list(@expected)} (#{@exclusive ? 'exclusive' : 'inclusive'})"
    end

    # `be_empty` asks `empty?`, and `have_key(:a)` asks `has_key?(:a)`.
    class Predicate < Matcher
      def initialize(name, arguments, block)
        question = name.start_with?('have_') ? "has_#{name.name.delete_prefix('have_')}" : name.name.sub(/\Abe_(?:an?_)?/, '')
        super(name.name.tr('_', ' '), *arguments) do |actual|
          actual.public_send(actual.respond_to?("#{question}s?") && !actual.respond_to?("#{question}?") ? "#{question}s?" : "#{question}?", *arguments, &block)
        end
      end
    end

    NOTHING = Object.new.freeze

    def expect(value = NOTHING, &block)
      raise ArgumentError, '`expect` takes either a value or a block' if NOTHING.equal?(value) == block.nil?

      Target.new(block || value)
    end

    def aggregate_failures(*)
      return yield if Target.gathered

      begin
        failures = Target.gathered = []
        yield
      ensure
        Target.gathered = nil
        failures.each { |failure| Pupcat::Spec.example.fail_with(failure) }
      end
      raise Pupcat::Spec.example.errors.pop if failures.any?
    end

    def eq(expected) = Equal.new('eq', expected, :==)
    def eql(expected) = Equal.new('eql', expected, :eql?)
    def equal(expected) = Equal.new('equal', expected, :equal?)
    def be(*expected) = expected.empty? ? Be.new : equal(expected.first)
    def be_nil = Matcher.new('be nil', &:nil?)
    def be_truthy = Matcher.new('be truthy') { |actual| actual }
    def be_falsey = Matcher.new('be falsey', &:!)
    def be_a(kind) = Matcher.new('be a kind of', kind) { |actual| actual.is_a?(kind) }
    def be_an_instance_of(kind) = Matcher.new('be an instance of', kind) { |actual| actual.instance_of?(kind) }
    def be_within(delta) = Within.new(delta)
    def be_between(least, most) = Between.new(least, most)
    def exist(*arguments) = Matcher.new('exist') { |actual| actual.public_send(actual.respond_to?(:exist?) ? :exist? : :exists?, *arguments) }
    def satisfy(description = 'satisfy block', &test) = Satisfy.new(description, &test)
    def cover(*values) = Each.new('cover', *values) { |actual, value| actual.cover?(value) }
    def respond_to(*names) = RespondTo.new(*names)

    def have_attributes(expected)
      Matcher.new('have attributes', expected) do |actual|
        expected.all? { |name, value| Composable.match?(value, actual.public_send(name)) }
      end
    end

    def match(expected) = Match.new(expected)

    class Match < Matcher
      def initialize(expected)
        super('match', expected) do |actual|
          next true if !@captures && Composable.match?(expected, actual)

          found = (expected.is_a?(String) || expected.is_a?(Regexp)) && actual.respond_to?(:match) && actual.match(expected)
          found && (!@captures || Composable.match?(@captures, found.names.empty? ? found.captures : [found.named_captures.transform_keys(&:to_sym)]))
        end
      end

      def with_captures(*captures) = tap { @captures = captures }
      def comparison = (Show.comparison(@expected.first, actual) unless @expected.first.is_a?(Regexp))
    end

    # A `do` block binds to `to`, which hands it on.
    class Satisfy < Matcher
      def matches?(actual, &test) = !!(test || @test).call(@actual = actual)
    end

    # Holds if the test does for every expected item, and its negation holds if the test does for none.
    class Each < Matcher
      def matches?(actual) = (@actual = actual).then { items.all? { |item| @test.call(actual, item) } }
      def does_not_match?(actual) = (@actual = actual).then { items.none? { |item| @test.call(actual, item) } }
      private def items = @expected
    end

    class RespondTo < Each
      def initialize(*names) = super('respond to', *names) { |actual, name| actual.respond_to?(name) && takes_count?(actual.method(name)) }
      def with(count) = tap { @count = count }
      def arguments = self
      alias argument arguments

      private

      def takes_count?(method)
        kinds = method.parameters.map(&:first)
        !@count || (kinds.count(:req) <= @count && (kinds.include?(:rest) || @count <= kinds.count(:req) + kinds.count(:opt)))
      end
    end

    def method_missing(name, *arguments, &block)
      name.start_with?('be_', 'have_') ? Predicate.new(name, arguments, block) : super
    end
  end
end
