require_relative 'scope_defaults'

module Puppet::Parser
  # A scope of the compiler. Legacy functions run as its methods.
  class Scope
    include Puppet::Logging
    include Puppet::Util::Errors
    include ScopeDefaults

    BY_HANDLE = {}
    OPTIONAL_VARIABLE = /\A(?:facts|trusted|server_facts|\d+)\z/

    def self.at(handle) = BY_HANDLE[handle] ||= new(handle)
    def self.top = at(Pupcat::Frame.ask('top_scope') || raise(Puppet::Error, 'There is no scope here'))

    def self.true?(value) = !['', :undef, nil, false].include?(value)

    def self.number?(value)
      return value if value.is_a?(Numeric)
      return unless value.is_a?(String)
      return Float(value) if value.match?(/\A-?\d+(?:\.\d+|(?:\.\d+)?e\d+)\z/)

      value.match?(/\A(?:0x\h+|0[0-7]+)\z/i) ? Integer(value) : (value.to_i if value.match?(/\A-?\d+\z/))
    end

    attr_reader :pupcat_handle

    def initialize(handle)
      @pupcat_handle = handle
    end

    def lookupvar(name, _options = nil)
      raise Puppet::ParseError, "Scope variable name #{name.inspect} is a #{name.class}, not a string" unless name.is_a?(String)

      value = Pupcat::Frame.current.variable(@pupcat_handle, name)
      value.nil? && !exist?(name) ? pupcat_undefined(name) : value
    end
    alias [] lookupvar

    def setvar(name, value, _options = nil)
      Pupcat::Frame.current.ask_after_changes('set_variable', @pupcat_handle, name, value)
      value
    end
    alias []= setvar

    def include?(name) = pupcat_ask('has_variable', name.to_s) == 'set'
    def exist?(name) = !pupcat_ask('has_variable', name.to_s).nil?
    def bound?(name) = pupcat_ask('binds_variable', name.to_s)
    def has_local_variable?(name) = to_hash(false, true).key?(name)
    def get_local_variable(name) = to_hash(false)[name]
    def undef_as(fallback, value) = value.nil? || value == :undef ? fallback : value

    def to_hash(recursive = true, include_undef = false)
      return Pupcat::Frame.current.variables(@pupcat_handle).dup if recursive && !include_undef

      pupcat_ask('some_variables', !!recursive, !!include_undef)
    end

    def with_local_scope(variables)
      outer = @pupcat_handle
      @pupcat_handle = pupcat_ask('nested_scope', variables)
      yield self
    ensure
      @pupcat_handle = outer
    end

    def with_global_scope = yield(find_global_scope)
    def with_guarded_scope = yield

    %w[parent inherited_scope enclosing_scope find_global_scope].each do |relation|
      define_method(relation) { pupcat_ask('related_scope', relation)&.then { |handle| Scope.at(handle) } }
    end

    def class_scope(name)
      Pupcat::Frame.ask('class_scope', name.respond_to?(:name) ? name.name : name)&.then { |handle| Scope.at(handle) }
    end

    def call_function(name, args, &block)
      block = Pupcat::Lambda.describe(block) if block
      Pupcat::Frame.current.ask_after_changes('call_function', @pupcat_handle, name.to_s, [*args], block)
    end

    def resource = Resource.at(pupcat_ask('scope_resource'))
    def source = Puppet::Resource::Type.of(resource)
    def compiler = Compiler.instance
    def catalog = compiler.catalog
    def environment = compiler.environment
    def findresource(type, title = nil) = catalog.resource(type, title)
    def find_hostclass(name) = environment.known_resource_types.find_hostclass(name)
    def find_definition(name) = environment.known_resource_types.find_definition(name)
    def lookuptype(name) = find_definition(name) || find_hostclass(name)
    def parent_module_name = parent&.source&.module_name
    def is_topscope? = parent.nil?
    def is_nodescope? = resource.type == 'Node'
    def is_classscope? = resource.class?
    def to_s = "Scope(#{resource})"
    alias inspect to_s

    def method_missing(name, *args, &block)
      return super unless name.start_with?('function_') && Functions.function(name.name.delete_prefix('function_'))

      send(name, *args, &block)
    end

    private

    def pupcat_ask(request, *args) = Pupcat::Frame.ask(request, @pupcat_handle, *args)

    # Callers may catch :undefined_variable. Otherwise the strict settings decide.
    def pupcat_undefined(name)
      throw :undefined_variable unless OPTIONAL_VARIABLE.match?(name)
    rescue UncaughtThrowError
      pupcat_ask('strict_variable', name, *Pupcat::WatchedFacts.line)
    end
  end
end
