module Puppet
  # A reference to a resource, as legacy functions get one.
  class Resource
    include Enumerable

    class << self
      def type_and_title(type, title)
        return [type.type, type.title] if type.is_a?(Resource)

        type = type.name if type.respond_to?(:name) && !type.is_a?(String)
        type, title = type.to_s.match(/\A([^\[\]]+)\[(.*)\]\z/m)&.captures || type if title.nil?
        raise ArgumentError, "No title provided and #{type.inspect} is not a valid resource reference" if title.nil?

        type = capitalize(type.to_s)
        [type, type == 'Class' && title.to_s != 'main' ? capitalize(title.to_s) : title]
      end

      private

      def capitalize(name) = name.delete_prefix('::').split('::').map(&:capitalize).join('::')
    end

    attr_reader :type, :title

    def initialize(type, title = nil, attributes = {})
      @type, @title = Resource.type_and_title(type, title)
      @parameters = (attributes[:parameters] || {}).transform_keys(&:to_sym)
    end

    def [](name) = @parameters[name.to_sym]

    def []=(name, value)
      @parameters[name.to_sym] = value
    end

    def to_hash = @parameters.dup
    def each(&block) = to_hash.each(&block)
    def keys = to_hash.keys
    def include?(name) = to_hash.key?(name.to_sym)
    alias key? include?
    alias has_key? include?

    def ref = "#{type}[#{title}]"
    alias to_s ref
    alias inspect ref
    def name = "#{type}/#{title}"
    def class? = type == 'Class'
    def stage? = type == 'Stage'
    def resource_type = Type.of(self) || Puppet::Type.type(type)
    def builtin_type? = resource_type.is_a?(Class)
    alias builtin? builtin_type?
    def ==(other) = other.is_a?(Resource) && ref == other.ref
    alias eql? ==
    def hash = ref.hash
    def pupcat_description = ['reference', type, title.empty? ? nil : title]

    # A class, define or node of the manifests.
    class Type
      def self.of(resource)
        return new(:node, resource.title) if resource.type == 'Node'
        return new(:hostclass, resource.title == 'main' ? '' : resource.title.downcase) if resource.class?

        TypeCollection.new.find_definition(resource.type)
      end

      attr_reader :type, :name

      def initialize(type, name)
        @type = type
        @name = name
      end

      def parameter_names = Pupcat::Frame.ask('definition_parameters', type == :definition ? 'define' : 'class', name)
      def arguments = (parameter_names || []).to_h { |parameter| [parameter, nil] }
      def valid_parameter?(parameter) = parameter.to_s == 'name' || arguments.key?(parameter.to_s) || Puppet::Type.metaparam?(parameter)
      def module_name = name.split('::').first
      def to_s = name
    end

    class TypeCollection
      def find_hostclass(name) = find(:hostclass, name)
      def find_definition(name) = find(:definition, name)
      alias hostclass find_hostclass
      alias definition find_definition

      private

      def find(type, name) = Type.new(type, name.to_s.downcase.delete_prefix('::')).then { |found| found if found.parameter_names }
    end

    class Catalog
      def resource(type, title = nil)
        handle = Pupcat::Frame.ask('find_resource', *Resource.type_and_title(type, title))
        Parser::Resource.at(handle) if handle
      end

      def resources = Pupcat::Frame.ask('resources').map { |handle, *name| Parser::Resource.at(handle, *name) }
      def remove_resource(*removed) = removed.each(&:pupcat_remove)
      alias vertices resources
      def resource_keys = resources.map { |resource| [resource.type, resource.title] }
      def resource_refs = resources.map(&:ref)
      def classes = Pupcat::Frame.ask('classes')
      def tags = Pupcat::Frame.ask('catalog_tags').to_set
      def tagged?(*names) = names.flatten.any? { |name| tags.include?(name.to_s.downcase) }
      def name = Pupcat::Frame.ask('node_name')
      def environment = environment_instance.to_s
      def environment_instance = Node::Environment.current
    end
  end
end
