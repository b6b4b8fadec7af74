module Pupcat::Spec
  # `be_valid_type`. It loads the type into this Ruby, and tries its values as `pupcat compile --check` does.
  class ValidType < Matcher
    def initialize
      super('be a valid type')
      @wanted = { parameters: [], properties: [], features: [] }
      @values = {}
    end

    %i[parameters properties features].each { |kind| define_method(:"with_#{kind}") { |names| tap { @wanted[kind] |= Array(names) } } }
    def with_set_attributes(values) = tap { @values.update(values) }
    def with_provider(_name) = raise(Unsupported, 'it asks which provider the machine that runs the spec would choose')

    def matches?((type, title, parameters))
      known = { parameters: type.parameters, properties: type.validproperties, features: type.provider_features }
      @errors = @wanted.filter_map do |kind, names|
        missing = names.map(&:to_sym) - known[kind]
        "Invalid #{kind}: #{missing.join(',')}" if missing.any?
      end
      check(type, title, parameters.merge(@values)) if @errors.empty? && (parameters.any? || @values.any?)
      @errors.empty?
    end

    def failure_message = "Not a valid type #{@errors.inspect}"

    private

    def check(type, title, values)
      attribute, message = Pupcat::Agent.run { Pupcat::Agent::Check.new(type, title, values.transform_keys(&:to_s)).problem }
      subject = "#{type.name.capitalize}[#{title}]"
      raise ::Puppet::ResourceError, "#{attribute ? "Parameter #{attribute} failed on #{subject}" : "Validation of #{subject} failed"}: #{message}" if message
    end
  end
end
