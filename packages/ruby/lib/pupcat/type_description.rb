module Pupcat
  # What the compiler is told of a resource type. src/cruby/resource-types.ts reads these lists.
  module TypeDescription
    class << self
      def outline(type)
        [type.allattrs.map(&:name), type.key_attributes.map(&:name), type.isomorphic?, title_patterns(type), relating(type)]
      end

      def documentation(type)
        [type.doc&.to_s, type.allattrs.map { |name| attribute(type.attrclass(name), type.key_attributes.include?(name)) }]
      end

      private

      def relating(type) = [*type.automatic_blocks.map { |cause, _| cause.name }.uniq, *('generate' if type.method_defined?(:generate))]

      # None, when the whole title is the one namevar's value.
      def title_patterns(type)
        patterns = type.title_patterns || [[/(.*)/m, [[:name]]]]
        return [] if patterns == [[/(.*)/m, [type.key_attributes]]]

        patterns.map do |pattern, targets|
          targets = targets.map { |target| Array(target) }
          [pattern.source, Standin.flags_of(pattern), targets.map { |name, _| name.to_s }, targets.any? { |_, convert| convert }]
        end
      end

      def attribute(attribute, namevar)
        allowed = attribute.value_collection
        values = (allowed.values + allowed.aliases.keys).map(&:name) + allowed.regexes.map(&:inspect)
        schema = attribute.respond_to?(:schema) ? attribute.schema : {}
        [attribute.name.name, attribute <= Puppet::Property, namevar, attribute.doc&.to_s, values,
         schema[:type], attribute.literal_default&.to_s, schema[:sensitive]]
      end
    end
  end
end
