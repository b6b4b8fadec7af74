module Pupcat
  # Gives a resource its values as the agent would, and finds the first that its type rejects.
  # A rule that needs the node (its providers, files or programs) is passed over.
  class ResourceCheck
    class << self
      def running? = @running

      def problems(name, path, resources)
        @running = true
        type = catch(:needs_host) { Plugins.resource_type(name, path) } or return []
        resources.each_with_index.filter_map { |(title, parameters), index| new(type, title, parameters).problem&.unshift(index) }
      ensure
        @running = false
      end

      def needs_host = (throw :needs_host, false if running?)
    end

    def initialize(type, title, parameters)
      @type = type
      @title = title
      @given = parameters.transform_keys(&:to_sym)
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
      values = from_title.merge(@given.transform_keys { |name| (instance.name_var if name == :name) || name }).compact
      given = @type.allattrs & values.keys
      unset = @type.defaulted_attributes - given
      known = given.map { |name| step(name) { instance[name] = values[name] } }
      ResourceCheck.needs_host unless known.all? && unset.all? { |name| step(name) { assign_default(instance, name) } }
      instance.instance_exec(&@type.validator) if @type.validator
      instance.validate if instance.respond_to?(:validate)
    end

    private

    def resource
      check = self
      Puppet::Resource.new(@type.name.to_s, @title, parameters: @given).tap { |it| it.define_singleton_method(:check) { check } }
    end

    def from_title
      pattern, targets = @type.title_patterns&.find { |regexp, _| regexp.match?(@title) }
      return {} unless pattern

      targets.zip(pattern.match(@title).captures).to_h { |(name, convert), text| [name, convert ? convert.call(text) : text] }
    end

    # False when the rule could not be judged. Other exceptions than these are more likely a gap in this
    # imitation of the agent than a mistake in the manifest.
    def step(attribute)
      catch(:needs_host) do
        yield
        true
      end
    rescue ArgumentError, RuntimeError => e
      Frame.ask('file_probes') == @probes && throw(self, [attribute&.name, e.message])
    rescue StandardError, ScriptError
      false
    end

    def assign_default(instance, name)
      return if instance.parameter(name)

      value = instance.newattr(name).default
      value.nil? ? instance.delete(name) : instance[name] = value
    end
  end
end
