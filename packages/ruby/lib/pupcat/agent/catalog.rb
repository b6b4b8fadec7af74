module Pupcat
  module Agent
    # The catalog as a type's Ruby sees it. Blocks often search all of `resources` for one type. So that list holds
    # only the types that Ruby has looked into, and one Sample for each other type: the search is then short, and its
    # result holds for every node that has the same resources of those types.
    class Catalog
      # Tells its type. Any other use of it has the block run again, with all the resources of that type.
      class Sample < BasicObject
        attr_reader :type

        def initialize(type)
          @type = type
        end

        def nil? = false
        def class = Catalog.type(@type)

        def is_a?(other)
          is_one = other.is_a?(::Class) && other < ::Puppet::Type ? other.name == @type : ::Puppet::Type <= other
          is_one ? method_missing : false
        end
        alias kind_of? is_a?
        alias instance_of? is_a?

        def method_missing(*) = ::Kernel.throw(:look_into, @type)
      end

      def self.type(name)
        type = nil
        Agent.apart { type = Puppet::Type.type(name) }
        type || Agent.needs_host
      end

      def initialize
        @opened = {}
        @instances = {}
      end

      # Runs the block until it has ended without needing more than the type of any Sample.
      def settled
        while true
          type = catch(:look_into) { return yield }
          Agent.needs_host if @opened.key?(type)
          look_into(type)
        end
      end

      def resources
        @resources ||= types.flat_map { |type| @opened[type]&.map { |given| instance(*given) } || [Sample.new(type)] }
        @resources.dup
      end
      alias vertices resources

      def resource(type, title = nil)
        given = Agent.ask('resource', *Puppet::Resource.type_and_title(type, title).map(&:to_s))
        given && instance(*given)
      end

      def resource_refs = Agent.ask('references').map { |type, title| "#{type}[#{title}]" }
      def resource_keys = Agent.ask('references')
      def classes = Agent.ask('classes')
      def host_config? = true

      # `type` is in lower case. A class or a define is a `component`, whose title is its reference.
      def instance(type, title, *values)
        key = [type, title]
        return @instances[key] || Agent.needs_host if @instances.key?(key)

        # An `initialize` that searches the catalog would otherwise come back here without end.
        @instances[key] = nil
        begin
          made = @instances[key] = Builder.new(Catalog.type(type), title, *values).instance
        ensure
          @instances.delete(key) unless made
        end
        made || Agent.needs_host
      end

      private

      def types = @types ||= Agent.ask('types').map(&:to_sym)

      def look_into(type)
        @opened[type] = Agent.ask('resources', type.name)
        @resources = nil
      end
    end
  end
end
