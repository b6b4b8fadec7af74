module Pupcat
  module Agent
    # Runs a type's `autorequire` and its like, and its `generate`. src/cruby/agent/inquiries.ts reads the result.
    class Relationships
      def self.of(name, path, resources)
        Agent.run(Catalog.new) do
          type = nil
          Agent.apart { type = Plugins.resource_type(name, path) }
          resources.map { |given| new(type, given).to_a if type }
        end
      end

      def initialize(type, given)
        @type = type
        @given = given
      end

      def to_a
        Agent.read_secret = false
        blocks = @type.automatic_blocks.filter_map do |cause, type, block|
          [cause.name, type.to_s.downcase, run { |instance| named_by(instance.instance_eval(&block), type) }] if type?(type)
        end
        generated = run { |instance| generated_by(instance) } if @type.method_defined?(:generate)
        [blocks, generated || [], Agent.read_secret]
      end

      private

      # Puppet runs no block for a class, a define or a type that it lacks.
      def type?(name)
        name = name.to_s.downcase
        name == 'component' || Frame.ask('built_in_type', name) || Frame.ask('find_library', "puppet/type/#{name}")
      end

      # Nil if the block cannot be run here.
      def run
        catalog = Agent.catalog
        result = nil
        result if Agent.attempt { result = catalog.settled { yield catalog.instance(@type.name.name, *@given) } }
      end

      def named_by(found, type)
        (found.is_a?(Array) ? found.compact : [found || nil].compact).map do |other|
          other.is_a?(Puppet::Type) ? other.ref : reference(type, other.to_s)
        end
      end

      def reference(type, title)
        type == :component && title.end_with?(']') ? title : Puppet::Resource.type_and_title(type, title).then { |parts| "#{parts[0]}[#{parts[1]}]" }
      end

      def generated_by(instance)
        comes_first = instance.respond_to?(:depthfirst?) && !!instance.depthfirst?
        [instance.generate || []].flatten.map do |made|
          values = made.original_parameters.except(:content).filter_map { |name, value| plain(value)&.then { |it| [name.name, it] } }
          [made.type.name, made.title, values, comes_first]
        end
      end

      # Relationships rest on names, so text is enough.
      def plain(value) = value.is_a?(Array) ? value.flatten.compact.map(&:to_s) : (value.to_s unless value.nil? || value.is_a?(Hash))
    end
  end
end
