module Pupcat::Spec
  # A matcher of `RSpec::Matchers.define`. Its definition runs anew for each use, in the singleton class.
  class CustomMatcher < Matcher
    include Matchers

    module Definition
      def match(options = {}, &test)
        define_method(:pupcat_match, &test)
        define_method(:matches?) { |actual| passes?(:pupcat_match, actual, options) }
      end
      alias match_for_should match

      def match_when_negated(options = {}, &test)
        define_method(:pupcat_mismatch, &test)
        define_method(:does_not_match?) { |actual| passes?(:pupcat_mismatch, actual, options) }
      end
      alias match_for_should_not match_when_negated

      def match_unless_raises(kind = Exception, &test)
        match do |actual|
          instance_exec(actual, &test)
          true
        rescue kind => e
          Insides.note_gap(@rescued_exception = e)
          false
        end
      end

      {
        failure_message: %i[failure_message failure_message_for_should], description: %i[description],
        failure_message_when_negated: %i[failure_message_when_negated failure_message_for_should_not]
      }.each do |method, spellings|
        spellings.each { |name| define_method(name) { |&text| define_method(method) { instance_exec(actual, &text) } } }
      end

      def chain(name, *attributes, &block)
        attr_reader(*attributes)
        define_method(name) do |*arguments|
          attributes.zip(arguments) { |attribute, value| instance_variable_set(:"@#{attribute}", value) }
          instance_exec(*arguments, &block) if block
          self
        end
      end

      def diffable = define_method(:comparison) { Show.comparison(expected, actual) }
      def supports_block_expectations = nil
      def method_missing(name, ...) = @example.respond_to?(name, true) ? @example.__send__(name, ...) : super
    end

    attr_reader :name, :block_arg, :rescued_exception

    def initialize(name, definition, example, arguments, block)
      super(name.to_s.tr('_', ' '), *arguments)
      @name = name
      @example = example
      @block_arg = block
      singleton_class.extend(Definition).instance_variable_set(:@example, example)
      singleton_class.class_exec(*arguments, &definition)
    end

    def expected = @expected.size == 1 ? @expected.first : @expected
    def expected_as_array = @expected
    def method_missing(name, ...) = @example.__send__(name, ...)

    private

    def passes?(test, actual, options)
      @actual = actual
      gathered = Target.gathered
      Target.gathered = nil
      method(test).arity.zero? ? __send__(test) : __send__(test, actual)
    rescue ExpectationNotMet
      options[:notify_expectation_failures] ? raise : false
    ensure
      Target.gathered = gathered
    end
  end

  class Negated < Matcher
    def initialize(name, matcher)
      super(name.to_s.tr('_', ' '))
      @matcher = matcher
    end

    def matches?(actual, &block) = @matcher.respond_to?(:does_not_match?) ? @matcher.does_not_match?(actual, &block) : !@matcher.matches?(actual, &block)
    def does_not_match?(actual, &block) = @matcher.matches?(actual, &block)
    def failure_message = @matcher.failure_message_when_negated
    def failure_message_when_negated = @matcher.failure_message
    def method_missing(name, ...) = tap { @matcher = @matcher.public_send(name, ...) }
  end

  # For groups, for `RSpec::Matchers`, and for any module that extends it.
  module MatcherDefinitions
    def define(name, &definition)
      define_method(name) { |*arguments, &block| CustomMatcher.new(name, definition, self, arguments, block) }
      ruby2_keywords(name)
    end
    alias matcher define

    def alias_matcher(name, original, *) = define_method(name) { |*arguments, &block| __send__(original, *arguments, &block) }
    def define_negated_matcher(name, original) = define_method(name) { |*arguments, &block| Negated.new(name, __send__(original, *arguments, &block)) }
  end

  module Matchers
    extend MatcherDefinitions
    DSL = MatcherDefinitions
    Composable = Pupcat::Spec::Composable

    {
      be_a: %i[be_an be_kind_of be_a_kind_of a_kind_of kind_of], be_an_instance_of: %i[be_instance_of an_instance_of instance_of],
      be_falsey: %i[be_falsy a_falsey_value a_falsy_value], be_truthy: %i[a_truthy_value], be_nil: %i[a_nil_value], be: %i[a_value],
      eq: %i[an_object_eq_to eq_to], be_within: %i[a_value_within within], be_between: %i[a_value_between],
      match: %i[a_string_matching an_object_matching match_regex matching], satisfy: %i[an_object_satisfying satisfying],
      include: %i[a_collection_including a_string_including a_hash_including including],
      start_with: %i[a_string_starting_with a_collection_starting_with starting_with],
      end_with: %i[a_string_ending_with a_collection_ending_with ending_with],
      contain_exactly: %i[a_collection_containing_exactly containing_exactly],
      have_attributes: %i[an_object_having_attributes having_attributes], respond_to: %i[an_object_responding_to responding_to]
    }.each { |original, names| names.each { |name| alias_method name, original } }
  end

  Group.include(Matchers)
  Group.extend(MatcherDefinitions)
  RSpec::Matchers = Matchers
end
