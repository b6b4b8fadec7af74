module Puppet::Parser
  # The resource defaults of a scope. Types are named as in a manifest: `File`.
  module ScopeDefaults
    def lookupdefaults(type) = pupcat_params('defaults', type)
    def defaults = Hash.new { |_, type| pupcat_params('own_defaults', type).freeze }.freeze

    def is_default?(type, name, value)
      own = defaults[type][name]
      (!own.nil? && own.value == value) || (!parent.nil? && parent.is_default?(type, name, value))
    end

    def define_settings(type, params)
      params = [params] unless params.is_a?(Array)
      pupcat_ask('add_defaults', type, params.to_h { |param| [param.name.to_s, param.value] })
      params
    end

    def extend(*modules) = super.tap { pupcat_watch_defaults }

    private

    # Functions such as `noop` redefine `lookupdefaults` on their caller's scope, to reach every resource below it.
    def singleton_method_added(name)
      super
      pupcat_watch_defaults if name == :lookupdefaults
    end

    def pupcat_watch_defaults
      return if method(:lookupdefaults).owner == ScopeDefaults

      find = ->(type) { lookupdefaults(type).to_h { |name, param| [name.to_s, param.value] } }
      pupcat_ask('redefine_defaults', Pupcat::Standin.keep(find))
    end

    def pupcat_params(request, type)
      pupcat_ask(request, type.to_s).to_h { |parts| [parts.first.to_sym, Resource::Param.described(parts, source)] }
    end
  end
end
