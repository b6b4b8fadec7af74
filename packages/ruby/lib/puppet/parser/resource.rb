module Puppet::Parser
  # A resource of the catalog that is being built: reads and writes go to the compiler.
  # One that Ruby makes has no handle, and keeps its own parameters, until `Compiler#add_resource`.
  class Resource < Puppet::Resource
    require_relative 'param'

    BY_HANDLE = {}

    def self.at(handle, *name) = BY_HANDLE[handle] ||= allocate.pupcat_attach(handle, name)

    def initialize(type, title, attributes, with_defaults = true)
      raise ArgumentError, 'Resources require a scope' unless attributes[:scope]

      super(type, title, attributes.except(:parameters))
      attributes[:parameters]&.each { |param| set_parameter(param) }
      scope.lookupdefaults(self.type).each { |name, param| @parameters[name] ||= param.dup } if with_defaults
    end

    def pupcat_attach(handle, name)
      @handle = handle
      @type, @title = name.empty? ? ask('resource_name') : name
      @title = :main if class? && title == 'main'
      self
    end

    def pupcat_declare(scope)
      Pupcat::Frame.ask('unsupported', 'compiler.add_resource for a class') if class?
      form = exported ? 'exported' : virtual ? 'virtual' : 'regular'
      values = @parameters.to_h { |name, param| [name.to_s, param.value] }
      @handle = Pupcat::Frame.ask('declare_resource', scope.pupcat_handle, type, title, values, form, file, line)
      BY_HANDLE[@handle] = self
      tag(*@tags)
    end

    def [](name)
      return title if name.to_s == 'title'

      @handle ? ask('resource_get', name.to_s) : @parameters[name.to_sym]&.value
    end

    def set_parameter(name, value = nil)
      param = name.is_a?(Param) ? name : Param.new(name:, value:)
      @handle ? ask('resource_put', param.name.to_s, param.value) : @parameters[param.name] = param
      param
    end
    alias []= set_parameter

    def parameters
      return @parameters unless @handle

      written_in = source
      Params.of(self, ask('resource_parameters').map { |parts| Param.described(parts, written_in, self) })
    end

    def to_hash
      return title_attributes.merge(@parameters.transform_values(&:value).compact) unless @handle

      ask('resource_attributes').transform_keys(&:to_sym)
    end

    def eachparam(&block) = parameters.each_value(&block)
    def name = self[:name] || title
    def path = to_s

    %i[virtual exported file line kind evaluated].each_with_index do |field, index|
      define_method(field) { @handle ? ask('resource_state')[index] : instance_variable_get("@#{field}") }

      define_method("#{field}=") do |value|
        Pupcat::Frame.ask('unsupported', "Resource##{field}= on a resource of the catalog") if @handle && value != send(field)
        instance_variable_set("@#{field}", value)
      end
    end

    # Puppet leaves it unset on classes and nodes that no declaration made.
    def virtual? = virtual || (false if line)
    def evaluated? = !!evaluated

    attr_writer :scope, :source

    def scope = @scope || Scope.at(ask('resource_scope'))
    def source = @source || scope.source
    def catalog = Compiler.instance.catalog

    def tags = @handle ? Puppet::Util::TagSet.new(ask('resource_tags')) : super
    def tag(*names) = @handle ? names.flatten.compact.each { |name| ask('resource_tag', name.to_s) } : super
    def tagged?(*names) = @handle ? names.flatten.any? { |name| ask('resource_tagged', name.to_s.downcase) } : super

    def pupcat_remove = ask('remove_resource')
    def pupcat_delete(name) = ask('resource_delete', name.to_s)
    def pupcat_contents = ask('resource_contents').map { |handle| Resource.at(handle) }

    private

    def ask(request, *args) = Pupcat::Frame.ask(request, @handle, *args)
  end
end
