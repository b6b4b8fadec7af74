module Pupcat
  module Agent
    # Gives a resource its values as the agent would, and finds the first that its type rejects.
    # A rule that needs the node (its providers, files or programs) is passed over.
    class Check < Assignment
      def self.problems(name, path, resources)
        Agent.run do
          type = catch(:needs_host) { Plugins.resource_type(name, path) }
          resources.map { |title, parameters| new(type, title, parameters).problem if type }
        end
      end

      # The attribute at fault, if one is, and the message; or nil.
      def problem
        @probes = Frame.ask('file_probes')
        catch(self) do
          step(nil) { @type.new(resource) }
          nil
        end
      end

      # Rules about the whole resource would misjudge one whose values are not all known.
      def assign(instance)
        values = values_for(instance)
        given = @type.allattrs & values.keys
        unset = @type.defaulted_attributes - given
        known = given.map { |name| step(name) { instance[name] = values[name] } }
        Agent.needs_host unless known.all? && unset.all? { |name| step(name) { assign_default(instance, name) } }
        validate_whole(instance)
      end

      private

      # False when the rule could not be judged.
      def step(attribute)
        catch(:needs_host) do
          yield
          true
        end
      rescue StandardError, ScriptError => e
        rejection?(e) && Frame.ask('file_probes') == @probes && throw(self, [attribute&.name, e.message])
      end

      # Besides its own errors, a rule may take a number or a boolean for text, or parse a bad URL. Any other exception
      # is more likely a gap in this imitation of the agent than a mistake in the manifest.
      def rejection?(error)
        case error
        when ArgumentError, RuntimeError, URI::InvalidURIError then true
        when NoMethodError then error.message.match?(/ for \S+:(?:Integer|TrueClass|FalseClass)$/)
        when TypeError then error.message.match?(/\Ano implicit conversion of (?:Integer|true|false) into String/)
        else false
        end
      end
    end
  end
end
