module Puppet::Parser
  class Compiler
    def self.instance = @instance ||= new

    def catalog = @catalog ||= Puppet::Resource::Catalog.new
    def node = @node ||= Puppet::Node.new
    def environment = node.environment
    def loaders = Puppet::Pops::Loaders
    def topscope = Scope.top
    def resources = catalog.resources
    def classlist = catalog.classes
    def findresource(type, title = nil) = catalog.resource(type, title)
  end

  module Files
    def self.find_template(name, _environment = nil) = Pupcat::Frame.ask('find_template', name)
    def self.find_file(name, _environment = nil) = Pupcat::Frame.ask('find_file', name)
  end
end
