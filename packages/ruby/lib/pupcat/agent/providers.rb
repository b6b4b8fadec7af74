module Pupcat
  module Agent
    # Finds a type's providers, for the Ruby that asks which one a resource has.
    module Providers
      # Whether each file could be loaded.
      LOADED = {}

      class << self
        def named(type, name)
          files(type).select { |path| File.basename(path, '.rb') == name.to_s }.each { |path| load(path) }
          type.provider_classes[name.to_sym]
        end

        # The one that the facts make the default, or else the only one that they allow. Which programs the node has
        # is not known, so any other choice is left to it.
        def default(type)
          Agent.needs_host unless files(type).all? { |path| load(path) }
          allowed = type.provider_classes.values.select { |provider| provider.confines.all? { |facts| match?(facts) } }
          return allowed.first if allowed.one?

          ranks = allowed.group_by { |provider| rank(provider) }.except(nil)
          best = ranks[ranks.keys.max]
          best&.one? ? best.first : Agent.needs_host
        end

        private

        def files(type) = Frame.ask('provider_files', type.name.name)

        # A provider's file may look for programs and files as it loads. That tells nothing of the block that needs it.
        def load(path)
          LOADED.fetch(path) do
            LOADED[path] = false
            LOADED[path] = Agent.apart { Libraries.searching_modules { require path } }
          end
        end

        # Nil for a provider that is no default here.
        def rank(provider)
          return if provider.not_defaults.any? { |facts| match?(facts) }

          matched = provider.defaults.find { |facts| match?(facts) }
          matched && [matched.size, provider.ancestors.grep(Class).size]
        end

        def match?(facts)
          facts.except(:exists, :true, :false, :feature, :any, :for_binary).all? do |name, values|
            fact = Facter.value(name).to_s.downcase
            Array(values).any? { |value| value.is_a?(Regexp) ? value.match?(fact) : value.to_s.downcase == fact }
          end
        end
      end
    end
  end
end
