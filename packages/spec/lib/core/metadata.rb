module Pupcat::Spec
  # The hashes that tag groups and examples, and the conditions that select by them.
  module Metadata
    # These describe one group or example, so they are not inherited.
    OWN_KEYS = %i[description full_description file_path line_number location block if unless].freeze

    class << self
      # Takes the trailing hash, and the symbols before it, off a list of arguments.
      def take(arguments, keep: 0)
        found = arguments.size > keep && arguments.last.is_a?(Hash) ? arguments.pop.dup : {}
        found[arguments.pop] = true while arguments.size > keep && arguments.last.is_a?(Symbol)
        found
      end

      def all?(conditions, metadata) = conditions.all? { |key, wanted| match?(key, wanted, metadata) }
      def any?(conditions, metadata) = conditions.any? { |key, wanted| match?(key, wanted, metadata) }

      def match?(key, wanted, metadata)
        return false unless metadata.key?(key)

        value = metadata[key]
        case wanted
        when true then !!value
        when Proc then wanted.call(*[value, metadata].first(wanted.arity.abs))
        when Hash then value.is_a?(Hash) && all?(wanted, value)
        else (value.is_a?(Array) ? value : [value]).any? { |item| wanted === item || wanted.to_s == item.to_s }
        end
      end

      # `if:` and `unless:`.
      def ruled_out?(metadata) = (metadata.key?(:if) && !metadata[:if]) || !!metadata[:unless]

      def describe(arguments)
        first, second = arguments
        second ? join(first.to_s, second.to_s, first.is_a?(Module)) : first.to_s
      end

      # A method's name follows its class with no space.
      def join(outer, inner, is_class) = is_class && inner.start_with?('#', '.', '::') ? outer + inner : "#{outer} #{inner}"

      def place(block)
        block&.source_location || caller_locations.find { |call| !OWN_FILE.match?(call.path) }.then { |call| [call&.path.to_s, call&.lineno || 0] }
      end
    end
  end
end
