module Puppet
  class Module
    def self.find(name, _environment = nil) = Node::Environment.current.module(name)

    attr_reader :name, :path

    def initialize(name, path)
      @name = name
      @path = path
    end

    def environment = Node::Environment.current
    def has_metadata? = File.file?(metadata_file)
    def metadata_file = File.join(path, 'metadata.json')
    def metadata = has_metadata? ? JSON.parse(File.read(metadata_file)) : {}
    def forge_name = metadata['name']&.tr('-', '/')
    %w[author dependencies description license project_page source summary version].each do |key|
      define_method(key) { metadata[key] }
    end
    def file(name) = existing('files', name)
    def template(name) = existing('templates', name)
    %w[files manifests templates].each { |folder| define_method(folder) { File.join(path, folder) } }
    def plugin_directory = File.join(path, 'lib')
    def to_s = "Module #{name}(#{path})"

    private

    def existing(folder, name) = File.join(path, folder, *name).then { |file| file if File.exist?(file) }
  end

  class Node
    # The one environment that is being compiled.
    class Environment
      def self.current = @current ||= new(*Pupcat::Frame.ask('environment'))
      def self.get(name) = (current if current.to_s == name.to_s)

      Configuration = Struct.new(:path_to_env)

      attr_reader :name, :modulepath, :configuration
      alias full_modulepath modulepath

      def initialize(name, directory, modulepath)
        @name = name.to_sym
        @configuration = Configuration.new(directory)
        @modulepath = modulepath
      end

      def modules = @modules ||= Pupcat::Frame.ask('modules').map { |name, path| Module.new(name, path) }
      def module(name) = modules.find { |candidate| candidate.name == name }
      def module_by_forge_name(name) = modules.find { |candidate| candidate.forge_name == name.tr('-', '/') }
      def known_resource_types = Resource::TypeCollection.new
      def to_s = name.to_s
      def to_sym = name
    end

    Facts = Struct.new(:name, :values)

    def name = Pupcat::Frame.ask('node_name')
    def environment = Environment.current
    def environment_name = environment.name
    def facts = Facts.new(name, Parser::Scope.top['facts'])
    def trusted_data = Parser::Scope.top['trusted']
    def server_facts = Parser::Scope.top['server_facts']
    def parameters = facts.values.merge(server_facts, 'environment' => environment.to_s)
  end
end
