class Puppet::Parser::Resource
  # One attribute of a resource, or one resource default.
  class Param
    class << self
      # `parts` come from src/cruby/requests/resources.ts.
      def described(parts, source, resource = nil)
        name, value, file, line, add = parts
        new(name:, value:, source:, file:, line:, add:).tap { |param| param.pupcat_resource = resource }
      end
    end

    attr_reader :name, :value
    attr_accessor :source, :add, :file, :line
    attr_writer :pupcat_resource

    def initialize(options)
      @name = options.fetch(:name) { raise Puppet::ResourceError, "'name' is a required option for #{self.class}" }.to_sym
      @value, @source, @add, @file, @line = options.values_at(:value, :source, :add, :file, :line)
    end

    def initialize_copy(_original)
      @pupcat_resource = nil
    end

    def value=(value)
      @pupcat_resource&.set_parameter(name, value)
      @value = value
    end

    def to_s = "#{name} => #{value}"
  end

  # What `parameters` gives. It passes changes on to its resource.
  class Params < Hash
    def self.of(resource, params) = new.update(params.to_h { |param| [param.name, param] }).tap { |hash| hash.resource = resource }

    attr_writer :resource

    def []=(name, param)
      @resource.set_parameter(name, param.value)
      super
    end

    def delete(name) = super&.tap { @resource.pupcat_delete(name) }
  end
end
