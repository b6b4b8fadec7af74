module Pupcat::Spec
  # The scope in which a function runs. It puts each question to its `request`.
  class Scope < ::Puppet::Parser::Scope
    # Puppet takes each of these for the data type of its name.
    DATA_CLASSES = [String, Integer, Float, Numeric, Array, Hash, Regexp].freeze
    UNDEFINED = Object.new.freeze

    def self.as_puppet_sees(value)
      case value
      when :undef then nil
      when Array then value.map { |item| as_puppet_sees(item) }
      when Hash then value.to_h { |key, item| [as_puppet_sees(key), as_puppet_sees(item)] }
      else DATA_CLASSES.include?(value) ? ::Puppet::Pops::Types::TypeParser.parse(value.name) : value
      end
    end

    # The request of a function that the compiler has called in the middle of a compile.
    module Caller
      class << self
        def call(_earlier, call, _variables) = Pupcat::Spec.ask('stub_call', call).then { |answer| answer.first ? [true, [answer.last, false]] : answer }
        def variable(_earlier, name) = Answer.unpack(Pupcat::Spec.ask('stub_variable', name))
        def local_function(_name) = nil
      end
    end

    def initialize(request)
      @request = request
      @changes = []
      @variables = {}
    end

    def call_function(name, arguments, &block) = pupcat_call(name, arguments, block)
    def catalog = pupcat_request.catalogue_after(@changes)
    def compiler = @compiler ||= Compiler.new(self)
    def environment = pupcat_request.environment
    def source = @source ||= ::Puppet::Resource::Type.new(:hostclass, '')
    def parent = nil
    def find_global_scope = self
    def to_s = 'scope'
    alias inspect to_s

    def lookupvar(name, _options = nil)
      value = variable(name)
      return value unless UNDEFINED.equal?(value)

      throw :undefined_variable if ::Puppet[:strict_variables]
    end
    alias [] lookupvar

    def exist?(name) = !UNDEFINED.equal?(variable(name))
    def include?(name) = exist?(name) && !variable(name).nil?

    def setvar(name, value, _options = nil)
      @variables[name] = value
    end
    alias []= setvar

    def method_missing(name, *arguments)
      raise NoMethodError.new("undefined method `#{name}' for a scope", name, receiver: self) unless name.start_with?('function_')

      pupcat_call(name.name.delete_prefix('function_'), arguments.first || [], nil)
    end

    # Specs mock the methods above, and these two stay as they are.
    def pupcat_request = @request

    def pupcat_call(name, arguments, block)
      local = pupcat_request.local_function(name.to_s) if LocalFunction.needed?(arguments, block) || @variables.any?
      local ? local.call(self, arguments, block) : call_in_compiler(name.to_s, arguments, block)
    end

    private

    def call_in_compiler(name, arguments, block)
      lambda = block && [Callbacks.add(block), *Pupcat::Lambda.describe(block).drop(1)]
      call = [name, Scope.as_puppet_sees(arguments), lambda]
      result, has_changed = Answer.unpack(pupcat_request.call(@changes, call, @variables.merge(UnseenMocks.variables)))
      @changes << call if has_changed
      result
    end

    def variable(name) = @variables.fetch(name.delete_prefix('::')) { pupcat_request.variable(@changes, name).fetch(0, UNDEFINED) }
    def pupcat_ask(question, *) = raise(Unsupported, "it asks a scope for its #{question.tr('_', ' ')}")

    # The little of Puppet's compiler that functions and their specs reach through a scope.
    Compiler = Struct.new(:topscope) do
      def catalog = topscope.catalog
      def environment = topscope.environment
      def findresource(type, title = nil) = catalog.resource(type, title)
      def inspect = 'the compiler'
    end
  end
end
