module Pupcat::Spec
  # The subject of a function's examples.
  class Function
    attr_reader :func_name

    def initialize(name, scope)
      @func_name = name
      @scope = scope
    end

    def func = @scope.pupcat_request.local_function(func_name)&.instance || self
    def execute(*arguments, &block) = @scope.pupcat_call(func_name, arguments, block)
    def inspect = "#<function #{func_name}>"
    def call(_scope, *arguments) = execute(*arguments)
  end

  class Run < Matcher
    def initialize = @arguments = []

    def with_params(*arguments) = tap { @arguments = arguments }
    def with_lambda(&block) = tap { @lambda = block }
    def and_return(value) = tap { @returns = [value] }

    def and_raise_error(kind, message = nil)
      @kind, @message = String === kind || Regexp === kind ? [Exception, kind] : [kind, message]
      self
    end

    def matches?(function)
      @function = function
      raise ArgumentError, "There is no function #{Pupcat::Spec.example.example_group.top_level_description}" unless function

      call
      return @kind === @raised && (@message.nil? || @message === @raised.message) if @kind
      return false if @raised

      @returns.nil? || returned?(@returns.first)
    end

    def description
      return "run #{call_text} and raise an #{@kind}#{message_text}" if @kind
      return "run #{call_text} without error" unless @returns

      "run #{call_text} and #{Regexp === @returns.first ? 'match' : 'return'} #{@returns.first.inspect}"
    end

    def failure_message
      return "expected #{call_text} to #{outcome} instead of #{'raising ' if @returns}#{@raised.class}(#{@raised.message})" if @raised

      "expected #{call_text} to #{outcome} instead of #{'returning ' if @kind}#{@actual.inspect}"
    end

    def failure_message_when_negated = "expected #{call_text} to not #{outcome}"
    def comparison = (Show.comparison(@returns.first, @actual) if @returns && !@raised)

    private

    def call
      @actual = @function.execute(*@arguments, &@lambda)
    rescue Exception => e
      Insides.note_gap(e)
      @raised = e
    end

    def returned?(expected)
      return String === @actual && expected.match?(@actual) if Regexp === expected

      Composable === expected ? expected === @actual : @actual == expected
    end

    def call_text = "#{@function&.func_name}(#{@arguments.inspect[1..-2]})"

    def message_text
      return " with the message matching #{@message.inspect}" if Regexp === @message

      "with the message #{@message.inspect}" if @message
    end

    def outcome
      return "have raised #{@kind}#{" matching #{@message.inspect}" if @message}" if @kind

      @returns ? "have returned #{@returns.first.inspect}" : 'have run successfully'
    end
  end
end
