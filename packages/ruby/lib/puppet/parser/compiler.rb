module Puppet::Parser
  class Compiler
    def self.instance = @instance ||= new

    def catalog = @catalog ||= Puppet::Resource::Catalog.new
    def node = @node ||= Puppet::Node.new
    def environment = node.environment
    def loaders = Puppet::Pops::Loaders
    def topscope = Scope.top
    def resources = catalog.resources.reject { |resource| %w[Stage[main] Class[Settings]].include?(resource.ref) }
    def add_resource(scope, resource) = resource.pupcat_declare(scope)
    def classlist = catalog.classes
    def findresource(type, title = nil) = catalog.resource(type, title)

    def evaluate_classes(names, scope, lazily = true)
      Pupcat::Frame.ask('unsupported', 'classes that are evaluated later') if lazily
      return scope.call_function('include', names) unless names.is_a?(Hash)

      scope.call_function('create_resources', ['class', names])
    end
  end

  module Files
    def self.find_template(name, _environment = nil) = Pupcat::Frame.ask('find_template', name)
    def self.find_file(name, _environment = nil) = Pupcat::Frame.ask('find_file', name)
  end
end
