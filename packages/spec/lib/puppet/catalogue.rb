module Pupcat::Spec
  # A catalog that src/puppet/catalogs.ts holds. Its resources come over one at a time, when first asked for.
  class Catalogue < ::Puppet::Resource::Catalog
    class Resource < ::Puppet::Resource
      attr_reader :sensitive_parameters, :key_attributes, :tags

      def initialize(catalogue, type, title, parameters, sensitive, key_attributes, tags, file, line, exported, kind)
        @catalog = catalogue
        @type = type
        @title = title
        @parameters = parameters
        @sensitive_parameters = sensitive
        @key_attributes = key_attributes
        @tags = tags
        @file = file
        @line = line
        @exported = exported
        @kind = kind
      end

      def to_hash = parameters.dup
      alias to_h to_hash
      def builtin_type? = @kind == 'compilable_type'
      def resource_type = raise(Unsupported, "it asks for the Ruby type of #{self}")
      def to_ral = raise(Unsupported, "it turns #{self} into an agent's resource")
    end

    # It has no methods, so an example that looks inside is pending.
    class AgentCatalogue; end

    # Takes a type and a title, or a reference. Unlike Puppet code, a catalog does not take `::a` for the class `a`.
    def self.name_of(type, title = nil)
      found_type, found_title = ::Puppet::Resource.type_and_title(type, title)
      is_rooted = found_type == 'Class' && (title || type).to_s.match?(/(?:\A|\[)::/)
      [found_type, "#{'::' if is_rooted}#{found_title}"]
    end

    def initialize(number, exported = false)
      @number = number
      @exported = exported
      @resources = {}
    end

    def exports = @exports ||= Catalogue.new(@number, true).tap { Pupcat::Spec.ask('cover_exports', @number) }
    def call = self
    def name = ask('name')
    def classes = ask('classes')
    def tags = ask('tags')
    def resources = @all ||= ask('references').map { |type, title| resource(type, title) }
    alias to_a resources
    alias vertices resources
    def resource_keys = ask('references')
    def resource_refs = resources.map(&:ref)
    def edges = @edges ||= ask('edges').map { |ends| Edge.new(*ends.map { |reference| resource(reference) }) }
    %i[to_json to_pson to_yaml to_data_hash].each { |name| define_method(name) { |*| raise Unsupported, "it calls #{name} on a catalogue" } }
    def size = resource_keys.size

    # Specs call this to have types check their values.
    def to_ral = ask('cycles').then { AgentCatalogue.new }

    def inspect = "#<catalogue of #{name}>"

    def resource(type, title = nil)
      by_title = @resources[type] ||= {}
      by_title.fetch(title) do
        by_title[title] = ask('resource', *Catalogue.name_of(type, title))&.then { |parts| Resource.new(self, *parts) }
      end
    end

    # The rest is for the matchers.
    def ask(question, *arguments) = Answer.unpack(Pupcat::Spec.ask('catalog', @number, @exported, question, arguments))
    def touch(resource) = (@touched ||= {}.compare_by_identity)[resource] ||= ask('touch', resource.ref)
  end
end
