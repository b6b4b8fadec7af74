module Pupcat::Spec
  # A module's Ruby function, loaded into this Ruby. The compiler runs functions in a Ruby of its own, which is out of
  # reach of a spec's mocks, blocks and temporary files. An example that has any of those calls the function here instead.
  class LocalFunction
    # What evaluating each function's file gave.
    @definitions = {}

    class << self
      # The scope of the local function that is running.
      attr_accessor :scope

      def loading? = @is_loading
      def needed?(arguments, block) = scope || block || UnseenMocks.any? || has_symbol?(arguments) || Temporary.named_in?(arguments)

      def definition(path)
        @definitions[path] ||= begin
          @is_loading = true
          Pupcat::FunctionFile.evaluate(path)
        ensure
          @is_loading = false
        end
      end

      private

      # Puppet code has no symbols, so the compiler would change one.
      def has_symbol?(value) = Array === value || Hash === value ? value.any? { |item| has_symbol?(item) } : Symbol === value
    end

    # What `newfunction` gives while a function's file loads.
    Legacy = Struct.new(:name, :options, :body) do
      def call(scope, *arguments)
        ::Puppet::Parser::Functions.check_arguments(name, options[:arity] || -1, arguments)
        # As a method, the body may `return`.
        method = Module.new.tap { |owner| owner.define_method(:body, &body) }.instance_method(:body)
        result = method.bind_call(scope, ::Puppet::Parser::Functions.convert_arguments(Scope.as_puppet_sees(arguments)))
        Pupcat::Commands.legacy_result(result) if options[:type] == :rvalue
      end
    end

    # Has the compiler check the types of a call, as it does for its own Ruby.
    Dispatcher = Struct.new(:request) do
      def dispatch(function, scope, arguments, &block)
        dispatches = function.class.dispatches
        declared = [function.class.name, dispatches.map(&:declaration), function.class.local_type_definitions]
        shape = block && Pupcat::Lambda.describe(block).drop(1)
        # Puppet has no type for these, so they fit only Any, as `default` does.
        typed = arguments.map { |argument| Scope === argument || Mocks::Double === argument ? :default : Scope.as_puppet_sees(argument) }
        index = request.check('choose_dispatch', declared, typed, shape)
        result = dispatches[index].invoke(function, scope, arguments.dup, block)
        *, return_type, is_mismatch = dispatches[index].declaration
        request.check('check_return', declared, index, Scope.as_puppet_sees(result)) if return_type || is_mismatch
        result
      end
    end

    # What `subject.func` gives, for specs to mock.
    attr_reader :instance

    def initialize(path, request)
      definition = LocalFunction.definition(path)
      @instance = Legacy === definition ? definition : definition.new(nil, ::Puppet::Pops::Loaders)
      dispatcher = Dispatcher.new(request)
      definition.define_singleton_method(:dispatcher) { dispatcher }
    end

    def call(scope, arguments, block)
      outer = LocalFunction.scope
      LocalFunction.scope = scope
      instance.call(scope, *arguments, &block)
    ensure
      LocalFunction.scope = outer
    end
  end
end
