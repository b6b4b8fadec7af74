module Puppet::Parser
  # A scope of the compiler. Legacy functions run as its methods.
  class Scope
    include Puppet::Logging

    BY_HANDLE = {}
    OPTIONAL_VARIABLE = /\A(?:facts|trusted|server_facts|\d+)\z/

    def self.at(handle) = BY_HANDLE[handle] ||= new(handle)
    def self.top = at(Pupcat::Frame.ask('top_scope') || raise(Puppet::Error, 'There is no scope here'))

    attr_reader :pupcat_handle

    def initialize(handle)
      @pupcat_handle = handle
    end

    def lookupvar(name, _options = nil)
      raise Puppet::ParseError, "Scope variable name #{name.inspect} is a #{name.class}, not a string" unless name.is_a?(String)

      value = pupcat_ask('variable', name)
      value.nil? && !exist?(name) ? pupcat_undefined(name) : Pupcat::Frame.current.watch(@pupcat_handle, name, value)
    end
    alias [] lookupvar

    def setvar(name, value, _options = nil) = Pupcat::Frame.current.ask_after_changes('set_variable', @pupcat_handle, name, value)
    alias []= setvar

    def include?(name) = pupcat_ask('has_variable', name.to_s) == 'set'
    def exist?(name) = !pupcat_ask('has_variable', name.to_s).nil?
    alias bound? exist?

    def to_hash(*) = Pupcat::Frame.current.variables(@pupcat_handle).dup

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
    def find_global_scope = Scope.top
    def is_topscope? = equal?(Scope.top)
    def tags = resource.tags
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
      pupcat_ask('strict_variable', name)
    end
  end
end
