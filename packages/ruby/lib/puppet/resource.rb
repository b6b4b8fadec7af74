module Puppet
  # A resource that is in no catalog. Most have no parameters, and are references.
  class Resource
    include Enumerable

    TAG = /\A[[:alnum:]_][[:alnum:]_:.-]*\z/

    class << self
      def type_and_title(type, title)
        return [type.type, type.title] if type.is_a?(Resource)

        type = type.name if type.respond_to?(:name) && !type.is_a?(String)
        type, title = (type || title).to_s.match(/\A([^\[\]]+)\[(.+)\]\z/m)&.captures || [type, title] unless type && title
        raise ArgumentError, "No title provided and #{type.inspect} is not a valid resource reference" if title.nil?

        type = ['', 'component'].include?(type.to_s.downcase) ? 'Class' : capitalize(type.to_s)
        return [type, title] unless type == 'Class'

        [type, ['', 'main'].include?(title.to_s) ? :main : capitalize(title.to_s)]
      end

      private

      def capitalize(name) = name.delete_prefix('::').split('::').map(&:capitalize).join('::')
    end

    attr_reader :type, :title, :parameters
    attr_accessor :file, :line, :exported, :virtual, :strict, :catalog
    attr_writer :kind

    def initialize(type, title = nil, attributes = {})
      @type, @title = Resource.type_and_title(type, title)
      @parameters = {}
      @exported = false
      @tags = []
      attributes.except(:parameters).each { |name, value| public_send("#{name}=", value) }
      (type.is_a?(Resource) ? type.to_hash : attributes[:parameters])&.each { |name, value| self[name] = value }
    end

    def [](name) = parameters[own_name(name)]

    def []=(name, value)
      parameters[own_name(name)] = value
    end

    %i[delete each empty? has_key? key? keys length].each do |name|
      define_method(name) { |*args, &block| parameters.public_send(name, *args, &block) }
    end

    def include?(name) = parameters.key?(own_name(name))
    def to_hash = title_attributes.merge(parameters)
    def key_attributes = class? || type == 'Node' ? [:name] : Pupcat::Frame.ask('namevars', type).map(&:to_sym)
    def uniqueness_key = to_hash.values_at(*key_attributes.sort)

    def tag(*names) = @tags.concat(names.flatten.compact.map(&:to_s))
    def tagged?(*names) = names.flatten.any? { |name| tags.include?(name.to_s.downcase) }

    def tags
      names = [type, *title.to_s[TAG], *@tags].map(&:downcase)
      Util::TagSet.new(names.flat_map { |name| [name, *name.split('::')] })
    end

    def to_s = "#{type}[#{title}]"
    alias ref to_s
    alias to_ref to_s
    def inspect = "#{self}#{to_hash.inspect}"
    def name = "#{type}/#{title}"
    def class? = type == 'Class'
    def stage? = type == 'Stage'
    def exported? = exported
    def virtual? = virtual
    def environment = Node::Environment.current
    def resolve = catalog&.resource(to_s)
    def resource_type = Type.of(self) || Puppet::Type.type(type)
    def builtin_type? = resource_type.is_a?(Class)
    alias builtin? builtin_type?
    def isomorphic? = !builtin_type? || resource_type.isomorphic?
    def valid_parameter?(name) = resource_type.valid_parameter?(name)
    def copy_as_resource = Resource.new(self)
    def ==(other) = other.is_a?(Resource) && ref == other.ref && to_hash == other.to_hash

    def kind
      return @kind if @kind
      return 'unknown' if class? || !Puppet::Type.named(type)

      Type.of(self) ? 'defined_type' : 'compilable_type'
    end

    def to_json(*args) = to_data_hash.to_json(*args)
    def encode_with(coder) = coder.map = to_data_hash

    def to_manifest
      width = keys.map(&:size).max
      lines = keys.sort_by { |key| key == :ensure ? '' : key.to_s }.map do |key|
        "  #{key.to_s.ljust(width)} => #{Parameter.format_value_for_display(self[key])},\n"
      end
      "#{type.downcase} { '#{title.gsub("'") { "\\'" }}':\n#{lines.join}}"
    end

    def to_data_hash
      values = to_hash.reject { |name, value| name == own_name(:name) && value == title }
      data = { 'type' => type, 'title' => title.to_s, 'tags' => tags.to_a, 'file' => file, 'line' => line, 'exported' => exported, 'kind' => kind }
      data['parameters'] = Pops::Serialization::ToDataConverter.convert(values.to_h { |name, value| [name.to_s, plain(value)] }) if values.any?
      data.compact
    end

    def pupcat_description = ['reference', type, title.empty? ? nil : title.to_s]

    private

    def own_name(name) = name.to_s.downcase.to_sym.then { |key| key == :name && key_attributes.one? ? key_attributes.first : key }

    def title_attributes = Pupcat::Frame.ask('title_attributes', type, title.to_s).transform_keys(&:to_sym)

    def plain(value)
      case value
      when Array then value.map { |item| plain(item) }
      when Hash then value.transform_values { |item| plain(item) }
      else value.is_a?(Resource) ? value.to_s : value
      end
    end
  end
end

require_relative 'resource/type'
require_relative 'resource/catalog'
