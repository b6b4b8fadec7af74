class Puppet::Resource
  # A class, define or node of the manifests.
  class Type
    # Stands for the expression of a default, which only the compiler can evaluate.
    DEFAULT_VALUE = Object.new.freeze

    def self.of(resource)
      return new(:node, resource.title) if resource.type == 'Node'
      return new(:hostclass, resource.title == :main ? '' : resource.title.downcase) if resource.class?

      TypeCollection.new.find_definition(resource.type)
    end

    attr_reader :type, :name

    def initialize(type, name)
      @type = type
      @name = name
    end

    def pupcat_parts
      @parts ||= Pupcat::Frame.ask('definition', type == :definition ? 'define' : 'class', name) unless type == :node || name.empty?
    end

    def module_name = part(0) || ''
    def parent = part(1)&.then { |parent| "::#{parent}" }
    def parent_type(*) = part(1)&.then { |parent| Type.new(:hostclass, parent) }
    def child_of?(other) = parent_type&.then { |found| found == other || found.child_of?(other) } || false
    def file = part(2)
    def line = part(3)
    def arguments = (part(4) || {}).transform_values { |has_default| DEFAULT_VALUE if has_default }
    def namespace = type == :definition ? name.rpartition('::').first : name
    def key_attributes = [:name]
    def valid_parameter?(parameter) = parameter.to_s == 'name' || arguments.key?(parameter.to_s) || Puppet::Type.metaparam?(parameter)
    def instantiate_resource(scope, resource) = scope.compiler.add_resource(scope, resource)
    def ==(other) = other.is_a?(Type) && [type, name] == [other.type, other.name]
    def to_s = name

    private

    def part(index) = pupcat_parts&.at(index)
  end

  class TypeCollection
    def find_hostclass(name) = find(:hostclass, name)
    def find_definition(name) = find(:definition, name)
    alias hostclass find_hostclass
    alias definition find_definition

    private

    def find(type, name) = Type.new(type, name.to_s.downcase.delete_prefix('::')).then { |found| found if found.line }
  end
end
