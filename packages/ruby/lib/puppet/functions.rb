module Puppet
  # The 4.x function API. The compiler checks the types, so they stay text here.
  module Functions
    def self.create_function(name, base = Function, &body)
      raise ArgumentError, "Functions must be based on Puppet::Pops::Functions::Function. Got #{base}" unless base <= Function

      function = Class.new(base)
      function.define_singleton_method(:name) { name.to_s }
      function.class_eval(&body)
      function.dispatches << Dispatch.for_method(function) if function.dispatches.empty?
      function
    rescue StandardError => e
      raise ArgumentError, "Function Load Error for function '#{name}': #{e.message}", e.backtrace
    end

    # One signature, and the language that declares it.
    class Dispatch
      Parameter = Struct.new(:name, :type, :optional, :repeated)

      # A function with no `dispatch` takes whatever the method of its own name takes.
      def self.for_method(function)
        name = function.name.split('::').last
        unless function.method_defined?(name)
          raise ArgumentError, "Function Creation Error, cannot create a default dispatcher for function '#{name}', " \
                               'no method with this name found'
        end
        new(name, false).tap { |dispatch| dispatch.take_any(function.instance_method(name).parameters) }
      end

      def initialize(method_name, mismatch_handler)
        @method_name = method_name
        @mismatch_handler = mismatch_handler
        @parameters = []
        @injections = []
      end

      def param(type, name) = add(type, name, false, false)
      def optional_param(type, name) = add(type, name, true, false)
      def repeated_param(type, name) = add(type, name, true, true)
      def required_repeated_param(type, name) = add(type, name, false, true)
      alias required_param param
      alias optional_repeated_param repeated_param

      def block_param(*type_and_name)
        raise ArgumentError, 'Attempt to redefine block' if @block_type

        @block_type = type_and_name.size == 2 ? type_and_name.first.to_s : 'Callable'
      end
      alias required_block_param block_param

      def optional_block_param(*type_and_name)
        block_param(*type_and_name)
        @optional_block = true
      end

      def return_type(type)
        @return_type = type.to_s
      end

      def take_any(parameters)
        { req: :param, opt: :optional_param, rest: :repeated_param }.each do |kind, declare|
          parameters.each { |its_kind, name| send(declare, 'Any', name) if its_kind == kind }
        end
      end

      def declaration
        [@method_name.to_s, @parameters.map(&:to_a), @block_type, @optional_block, @return_type, @mismatch_handler]
      end

      def invoke(function, scope, args, block)
        @injections.reverse_each { |position, value| args.insert([position, args.size].min, value.call(scope)) }
        function.send(@method_name, *args, &block)
      end

      private

      def add(type, name, optional, repeated)
        raise ArgumentError, 'Parameters cannot be added after a block parameter' if @block_type
        raise ArgumentError, 'Parameters cannot be added after a repeated parameter' if @parameters.last&.repeated
        raise ArgumentError, 'Parameter name argument must be a Symbol. Got String' if name.is_a?(String)
        if !optional && @parameters.last&.optional
          raise ArgumentError, 'A required parameter cannot be added after an optional parameter'
        end

        @parameters << Parameter.new(name.to_s, type.to_s, optional, repeated)
      end
    end

    class InternalDispatch < Dispatch
      def scope_param = inject { |scope| scope }
      def cache_param = inject { Pops::Adapters::ObjectIdCacheAdapter.instance }

      private

      def inject(&value) = @injections << [@parameters.size, value]
    end

    # For a function that overrides `call`, and so picks its own arguments before a signature is chosen.
    class Dispatcher
      attr_accessor :handle

      def dispatch(function, scope, args, &block)
        index = Pupcat::Frame.ask('choose_signature', handle, args, block && Pupcat::Lambda.describe(block))
        Pupcat::Frame.ask('check_result', handle, index, function.class.dispatches[index].invoke(function, scope, args.dup, block))
      end
    end

    class Function
      LocalTypes = Struct.new(:definitions) do
        def type(definition) = definitions << definition
      end

      class << self
        def dispatcher = @dispatcher ||= Dispatcher.new
        def overrides_call? = instance_method(:call).owner != Function
        def dispatches = @dispatches ||= []
        def local_type_definitions = @local_type_definitions ||= []
        def dispatch(method_name, &signature) = declare(method_name, false, signature)
        def argument_mismatch(method_name, &signature) = declare(method_name, true, signature)
        def local_types(&definitions) = LocalTypes.new(local_type_definitions).instance_eval(&definitions)

        private

        def declare(method_name, mismatch_handler, signature)
          dispatch = (self <= InternalFunction ? InternalDispatch : Dispatch).new(method_name, mismatch_handler)
          dispatch.instance_eval(&signature) if signature
          dispatches << dispatch
        end
      end

      def initialize(*); end
      def call(scope, *args, &block) = self.class.dispatcher.dispatch(self, scope, args, &block)
      def closure_scope = Parser::Scope.top
      def call_function(name, *args, &block) = closure_scope.call_function(name, args, &block)
      def loader = Pops::Loaders
      def inspect = "#<function #{self.class.name}>"
    end

    class InternalFunction < Function
      def call_function_with_scope(scope, name, *args, &block) = scope.call_function(name, args, &block)
    end
  end
end
