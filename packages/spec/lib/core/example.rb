module Pupcat::Spec
  class Example
    NO_REASON = 'No reason given'.freeze
    PASSED = 'passed'.freeze

    class Skip < Exception; end
    class PendingExampleFixed < ExpectationNotMet; end

    # What an `around` hook is given.
    Rest = Struct.new(:example, :remainder) do
      def run = remainder.call
      alias_method :call, :run
      def to_proc = proc { run }
      def method_missing(name, ...) = example.public_send(name, ...)
      def respond_to_missing?(name, _) = example.respond_to?(name)
    end

    attr_reader :example_group, :position, :given_description, :errors, :instance
    attr_accessor :unsupported, :ignored_mocks, :skipped, :expected_failure, :last_matcher, :last_verb, :in_global_hook

    def initialize(group, description, given, body, position)
      @example_group = group
      @given_description = description&.to_s
      @given = given
      @body = body
      @position = position
      @place = Metadata.place(nil) unless body
    end

    def place = @place || @body.source_location
    def file_path = Pupcat::Spec.relative(place.first)
    def location = "#{file_path}:#{place.last}"
    def description = given_description || "example at #{location}"
    def full_description = "#{example_group.metadata[:full_description]} #{given_description}"
    def exception = errors&.first
    def ruled_out? = !!@given && Metadata.ruled_out?(@given)

    # Most examples have no tags of their own, and their group's do in place of a new hash.
    def tags = @given || @metadata ? metadata : example_group.metadata

    def metadata
      @metadata ||= RSpec.configuration.derive(
        example_group.metadata.except(:if, :unless).update(@given || {}).update(
          description: given_description.to_s, full_description:, file_path:, line_number: place.last, location:,
          example_group: example_group.metadata
        )
      )
    end

    # The top scope of its functions.
    def scope = @scope ||= Scope.new(FunctionRequest.new(@instance))

    def fail_with(error) = (@errors ||= []) << error

    # `context` is what the `before(:all)` hooks left. Gives the result that src/suite/results.ts reads.
    def run(context, describes)
      Pupcat::Spec.example = self
      self.skipped = reason(tags[:skip]) || ('Not yet implemented' unless @body)
      self.expected_failure = reason(tags[:pending])
      context.failure ? adopt(context.failure) : run_around(@instance = instance_for(context)) unless skipped
      result(describes)
    ensure
      Pupcat::Spec.example = @last_matcher = @errors = @instance = @scope = nil
    end

    private

    def reason(tag) = tag && (tag.is_a?(String) ? tag : NO_REASON)

    def adopt(error)
      case error
      when Skip then self.skipped = error.message
      when Unsupported then self.unsupported = error.message
      else fail_with(error)
      end
    end

    def instance_for(context)
      group = example_group
      if @given && RSpec.configuration.equips?(group, metadata)
        group = example_group.nest([''], @given, place)
        example_group.members.pop
      end
      instance = group.new
      context.variables.each { |name, value| instance.instance_variable_set(name, value) }
      instance
    end

    def run_around(instance)
      hooks = instance.class.example_hooks(:around)
      return run_inside(instance) if hooks.empty?

      has_run = false
      innermost = -> { (has_run = true) && run_inside(instance) }
      whole = hooks.select { |hook| hook.applies_to?(self) }.reverse.reduce(innermost) do |inner, hook|
        -> { instance.instance_exec(Rest.new(self, inner), &hook.block) }
      end
      guarded { whole.call }
      self.skipped ||= 'An around hook did not run the example' unless has_run || errors
    end

    def run_inside(instance)
      guarded do
        instance.class.example_hooks(:before).each { |hook| run_hook(hook, instance) }
        tags[:aggregate_failures] ? instance.aggregate_failures { instance.instance_exec(self, &@body) } : instance.instance_exec(self, &@body)
      end
      instance.class.example_hooks(:after).each { |hook| guarded { run_hook(hook, instance) } }
      guarded { Mocks.verify } unless errors || skipped
      Mocks.finish(self)
      Insides.reset
    end

    def run_hook(hook, instance)
      return unless hook.applies_to?(self)

      @in_global_hook = hook.global
      instance.instance_exec(self, &hook.block)
    ensure
      @in_global_hook = false
    end

    def guarded
      yield
    rescue Exception => e
      Insides.note_gap(e)
      adopt(e) unless unsupported
    end

    def result(describes)
      status, note = verdict
      generated = generated_description if !given_description && (describes || status != PASSED)
      return if status == PASSED && !generated

      [status, generated, note, status == PASSED ? [] : (errors || []).map { |error| Pupcat::Spec.describe_error(error) }]
    end

    def verdict
      return ['pending', "pupcat cannot run this: #{unsupported}"].tap { @errors = nil } if unsupported
      return ['pending', skipped] if skipped && !errors
      return errors ? ['failed', ignored_mocks&.join(', ')] : [PASSED] unless expected_failure
      return ['pending', expected_failure] if errors

      fail_with(PendingExampleFixed.new("Expected pending '#{expected_failure}' to fail. No error was raised."))
      ['failed']
    end

    def generated_description
      return unless last_matcher

      "#{last_verb} #{last_matcher.respond_to?(:description) ? last_matcher.description : last_matcher.class}"
    rescue Exception
      nil
    end
  end
end
