module Puppet::Parser
  # A resource of the catalog that is being built. Reads and writes go to the compiler.
  class Resource < Puppet::Resource
    BY_HANDLE = {}
    Param = Struct.new(:name, :value)

    def self.at(handle, *name) = BY_HANDLE[handle] ||= new(handle, name)
    private_class_method :new

    def initialize(handle, name)
      @handle = handle
      @type, @title = name.empty? ? ask('resource_name') : name
    end

    def [](name) = name.to_s == 'title' ? title : ask('resource_get', name.to_s)

    def set_parameter(name, value = nil)
      name.is_a?(Param) ? set_parameter(name.name, name.value) : ask('resource_put', name.to_s, value)
    end
    alias []= set_parameter

    def to_hash = ask('resource_parameters').transform_keys(&:to_sym)
    def parameters = to_hash.to_h { |name, value| [name, Param.new(name, value)] }
    def virtual? = ask('resource_state')[0]
    def exported? = ask('resource_state')[1]
    def file = ask('resource_state')[2]
    def line = ask('resource_state')[3]
    alias virtual virtual?
    alias exported exported?
    def tags = ask('resource_tags').to_set
    def tag(*names) = names.flatten.each { |name| ask('resource_tag', name.to_s) }
    def tagged?(*names) = names.flatten.any? { |name| tags.include?(name.to_s.downcase) }
    def pupcat_remove = ask('remove_resource')
    def catalog = Compiler.instance.catalog

    private

    def ask(request, *args) = Pupcat::Frame.ask(request, @handle, *args)
  end
end
