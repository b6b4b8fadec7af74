module Puppet
  # A resource as the agent would build it from the catalog, as far as checking its values needs.
  class Type
    include Util::Toolkit
    extend Util::Toolkit

    attr_reader :title, :parameters, :original_parameters

    # Types override this to look at their values, and expect `super` to have set them.
    def initialize(resource)
      @title = resource.title
      @parameters = {}
      @original_parameters = resource.to_hash
      resource.check.assign(self)
    end

    def [](name)
      return provider if name.to_sym == :provider

      attribute = parameter(name) or return
      attribute.respond_to?(:should) ? attribute.should : attribute.value
    end
    alias value []
    alias should []

    def []=(name, value)
      attribute = newattr(name) or return
      attribute.value = value
    end

    def newattr(name) = @parameters[own_name(name)] ||= self.class.attrclass(own_name(name))&.new(resource: self)
    def parameter(name) = @parameters[own_name(name)]
    def property(name) = parameter(name).then { |found| found if found.is_a?(Property) }
    def properties = @parameters.values.grep(Property)
    def delete(name) = @parameters.delete(own_name(name))
    def to_hash = @parameters.compact.transform_values(&:value)
    def name = self[:name]
    def name_var = self.class.key_attributes.size == 1 && self.class.key_attributes.first
    def type = self.class.name
    def ref = "#{type.capitalize}[#{title}]"
    alias to_s ref
    alias path ref
    def managed? = properties.any? { |property| !property.should.nil? }
    def deleting? = self[:ensure] == :absent
    def provider = Pupcat::ResourceCheck.needs_host
    def catalog = Pupcat::ResourceCheck.needs_host

    private

    def own_name(name) = (name_var if name.to_sym == :name) || name.to_sym
  end
end
