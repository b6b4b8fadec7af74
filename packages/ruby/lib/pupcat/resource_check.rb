module Pupcat
  # Gives a resource its values as the agent would, and finds the first that its type rejects.
  # A rule that needs the node (its providers, facts, files or programs) ends the check with no finding.
  class ResourceCheck
    class << self
      attr_accessor :running

      def needs_host = (throw :needs_host if running)
    end

    def initialize(type, title, parameters)
      @type = type
      @title = title
      @given = parameters.transform_keys(&:to_sym)
    end

    # The attribute at fault, if one is, and the message; or nil.
    def problem
      ResourceCheck.running = true
      catch(:needs_host) do
        @probes = Frame.ask('file_probes')
        @type.new(resource)
        nil
      rescue ArgumentError, RuntimeError => e
        [@attribute&.name, e.message] if Frame.ask('file_probes') == @probes
      rescue StandardError, ScriptError
        # More likely a gap in this imitation of the agent than a mistake in the manifest.
        nil
      end
    ensure
      ResourceCheck.running = false
    end

    def assign(instance)
      values = from_title.merge(@given.transform_keys { |name| (instance.name_var if name == :name) || name }).compact
      given, unset = @type.allattrs.partition { |name| values.key?(name) }
      given.each { |name| setting(name) { instance[name] = unwrap(values[name]) } }
      unset.each { |name| setting(name) { assign_default(instance, name) } }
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

    def setting(name)
      @attribute = name
      yield
      @attribute = nil
    end

    def assign_default(instance, name)
      return if instance.parameter(name) || !@type.attrclass(name).method_defined?(:default)

      value = instance.newattr(name).default
      value.nil? ? instance.delete(name) : instance[name] = value
    end

    def unwrap(value) = value.is_a?(Puppet::Pops::Types::PSensitiveType::Sensitive) ? value.unwrap : value
  end
end
