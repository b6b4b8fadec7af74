class Puppet::Resource
  # The catalog that is being built. Its edges are those of containment.
  class Catalog
    class DuplicateResourceError < Puppet::Error
      include Puppet::ExternalFileError
    end

    Edge = Struct.new(:source, :target) do
      def to_s = "{ #{source} => #{target} }"
    end

    def resource(type, title = nil)
      type, title = Puppet::Resource.type_and_title(type, title)
      Pupcat::Frame.ask('find_resource', type, title.to_s)&.then { |handle| Puppet::Parser::Resource.at(handle) }
    end

    def resources = Pupcat::Frame.ask('resources').map { |handle, *name| Puppet::Parser::Resource.at(handle, *name) }
    alias vertices resources
    def remove_resource(*removed) = removed.each(&:pupcat_remove)
    def resource_keys = resources.map { |resource| [resource.type, resource.title.to_s] }
    def resource_refs = resources.map(&:ref)
    def title_key_for_ref(ref) = ref.match(/\A([^\[]+)\[(.*)\]\z/m)&.captures || [nil, nil]

    def edges = resources.flat_map { |source| source.pupcat_contents.map { |target| Edge.new(source, target) } }
    def container_of(resource) = adjacent(resource, direction: :in).first

    def adjacent(resource, options = {})
      inwards = options[:direction] == :in
      found = edges.select { |edge| resource.equal?(inwards ? edge.target : edge.source) }
      options[:type] == :edges ? found : found.map(&(inwards ? :source : :target))
    end

    def classes = Pupcat::Frame.ask('classes')
    def tags = Puppet::Util::TagSet.new(Pupcat::Frame.ask('catalog_tags'))
    def tagged?(*names) = names.flatten.any? { |name| tags.include?(name.to_s.downcase) }
    def name = Pupcat::Frame.ask('node_name')
    def code_id = nil
    def environment = environment_instance.to_s
    def environment_instance = Puppet::Node::Environment.current
  end
end
