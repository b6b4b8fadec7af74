module Pupcat::Spec
  # The top scope in which an example's functions run.
  class Scope
    # Puppet takes each of these for the data type of its name.
    DATA_CLASSES = [String, Integer, Float, Numeric, Array, Hash, Regexp].freeze

    def initialize(request)
      @request = request
      @changes = []
    end

    def call_function(name, arguments, &block) = pupcat_call(name, arguments, block)
    def lookupvar(name, *) = pupcat_call('getvar', [name], nil)
    alias [] lookupvar
    def catalog = request.catalogue_after(@changes)
    def inspect = 'scope'

    def method_missing(name, *arguments)
      name.start_with?('function_') ? pupcat_call(name.name.delete_prefix('function_'), arguments.first || [], nil) : super
    end

    # Specs mock the methods above, and this stays as it is.
    def pupcat_call(name, arguments, block)
      lambda = block && [Callbacks.add(block), *Pupcat::Lambda.describe(block).drop(1)]
      call = [name.to_s, arguments.map { |argument| as_puppet_sees(argument) }, lambda]
      result, has_changed = Request.unpack(request.call(@changes, call))
      @changes << call if has_changed
      result
    end

    private

    def as_puppet_sees(argument)
      return if :undef.equal?(argument)

      DATA_CLASSES.include?(argument) ? ::Puppet::Pops::Types::TypeParser.parse(argument.name) : argument
    end

    def request = @request || raise(Unsupported, 'a stub of a function uses its scope')
  end

  # The subject of a function's examples.
  class Function
    # What `subject.func` gives, for specs to mock.
    Body = Struct.new(:name, :closure_scope) do
      def call(_scope, *arguments, &block) = closure_scope.pupcat_call(name, arguments, block)
      def call_function(other, *arguments, &block) = closure_scope.pupcat_call(other, arguments, block)
      def inspect = "the function #{name}"
      alias_method :to_s, :inspect
    end

    attr_reader :func_name

    def initialize(name, scope)
      @func_name = name
      @scope = scope
    end

    def func = @func ||= Body.new(func_name, @scope)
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
