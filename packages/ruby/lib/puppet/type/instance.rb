module Puppet
  # A resource as the agent would build it from the catalog, as far as its values and its relationships need.
  class Type
    include Util::Toolkit
    extend Util::Toolkit

    attr_reader :title, :parameters, :original_parameters

    # Types override this to look at their values, and expect `super` to have set them.
    def initialize(resource)
      resource = Pupcat::Agent::Builder.resource_from(self.class, resource) if resource.is_a?(Hash)
      @title = resource.assignment.title
      @parameters = {}
      @metaparameters = {}
      @original_parameters = resource.assignment.original_parameters
      resource.assignment.assign(self)
    end

    def [](name)
      return provider_name if name.to_sym == :provider

      attribute = parameter(name) or return @metaparameters[name.to_sym]
      attribute.value
    end
    alias value []
    alias should []

    def []=(name, value)
      attribute = newattr(name)
      attribute ? attribute.value = value : @metaparameters[name.to_sym] = metaparameter(name, value)
    end

    def newattr(name) = self.class.attrclass(own_name(name))&.then { |kind| @parameters[own_name(name)] ||= kind.new(resource: self) }
    def parameter(name) = @parameters[own_name(name)]
    def property(name) = parameter(name).then { |found| found if found.is_a?(Property) }
    def properties = @parameters.values.grep(Property)
    def delete(name) = @parameters.delete(own_name(name))
    def to_hash = @parameters.transform_values(&:value)
    def name = self[:name]
    def name_var = self.class.key_attributes.size == 1 && self.class.key_attributes.first
    def type = self.class.name
    def ref = "#{type.capitalize}[#{title}]"
    alias to_s ref
    alias path ref
    def managed? = properties.any? { |property| !property.should.nil? }
    def deleting? = self[:ensure] == :absent
    def catalog = Pupcat::Agent.catalog || Pupcat::Agent.needs_host
    def provider = @provider ||= (self.class.provider(provider_name) || Pupcat::Agent.needs_host).new(self)
    def tags = Util::TagSet.new(catalog && Pupcat::Agent.ask('tags', ref))
    def tagged?(*names) = names.flatten.any? { |name| tags.include?(name.to_s.downcase) }

    private

    def provider_name = catalog && ((parameter(:provider)&.value || @metaparameters[:provider])&.to_sym || self.class.defaultprovider.name)

    def metaparameter(name, value)
      return value unless Type.relationship_params.any? { |param| param.name == name.to_sym }

      [value].flatten.map { |reference| reference.is_a?(Resource) ? reference : Resource.new(reference.to_s) }
    end

    def own_name(name) = (name_var if name.to_sym == :name) || name.to_sym
  end
end
