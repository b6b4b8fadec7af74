module Pupcat
  module Agent
    # Builds an instance for other Ruby to read. It judges nothing: a value that cannot be worked out here stops only
    # the Ruby that asks for that value.
    class Builder < Assignment
      module Unknown
        %i[value should shouldorig].each { |reader| define_method(reader) { Agent.needs_host } }
      end

      module Secret
        %i[value should shouldorig].each { |reader| define_method(reader) { super().tap { Agent.read_secret = true } } }
      end

      # For `Type.new(name: 'a')`, as a type's `generate` calls it.
      def self.resource_from(type, hash)
        Agent.catalog or Agent.needs_host
        given = hash.transform_keys(&:to_sym).except(:catalog)
        title = given.delete(:title) || given[:name] || given[type.key_attributes.first]
        new(type, title.to_str, given).resource
      end

      # `deferred` and `secret` are names of attributes.
      def initialize(type, title, parameters, deferred = [], secret = [])
        super(type, title, parameters)
        @deferred = deferred.map(&:to_sym)
        @secret = secret.map(&:to_sym)
      end

      # Nil if the type's own `initialize` cannot be run.
      def instance
        read_secret = Agent.read_secret
        made = nil
        # A file that one attribute looks for must not spoil the others.
        Agent.apart { made = @type.new(resource) }
        made
      ensure
        Agent.read_secret = read_secret
      end

      def assign(instance)
        values = values_for(instance)
        given = (@type.allattrs & values.keys) | values.keys
        given.each { |name| set(instance, name, values[name]) }
        @deferred.each { |name| instance.newattr(name)&.extend(Unknown) }
        (@type.defaulted_attributes - given).each do |name|
          Agent.attempt { assign_default(instance, name) } or instance.newattr(name).extend(Unknown)
        end
        # Some types set values here.
        Agent.attempt { validate_whole(instance) }
        @secret.each { |name| instance.parameter(name)&.extend(Secret) }
      end

      private

      # Validation often needs the node where munging does not.
      def set(instance, name, value)
        return if Agent.loading { Agent.attempt { instance[name] = value } }

        attribute = instance.newattr(name) or return
        attribute.define_singleton_method(:validate) { |_| nil }
        Agent.attempt { instance[name] = value } or attribute.extend(Unknown)
      end
    end
  end
end
