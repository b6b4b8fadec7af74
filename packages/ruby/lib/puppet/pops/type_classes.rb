# The class of each kind of data type, and its readers. src/api/data-types.ts gives their values.
module Puppet::Pops::Types
  {
    Any: %i[Binary Callable CatalogEntry Collection Default Object Runtime Scalar SemVerRange Struct Tuple TypeAlias
            TypeReference TypeSet TypeWithContained Undef Unit URI Variant],
    TypeWithContained: %i[Init Iterable Iterator NotUndef Optional Sensitive Type],
    Scalar: %i[Regexp ScalarData SemVer Timespan Timestamp],
    ScalarData: %i[Boolean Enum Numeric Pattern String],
    Numeric: %i[Float Integer],
    Collection: %i[Array Hash],
    CatalogEntry: %i[Class Resource]
  }.each do |parent, kinds|
    kinds.each { |kind| const_set("P#{kind}Type", Class.new(const_get("P#{parent}Type"))) }
  end

  {
    Array: %w[element_type], Boolean: %w[value], Callable: %w[param_types block_type return_type size_range],
    Class: %w[class_name], Collection: %w[size_type size_range], Enum: %w[values case_insensitive?],
    Hash: %w[key_type value_type element_type], Integer: %w[range finite_range? size], Iterable: %w[element_type],
    Iterator: %w[element_type], Numeric: %w[from to numeric_from numeric_to unbounded?], Object: %w[parent],
    Optional: %w[optional_type], Pattern: %w[patterns], Regexp: %w[pattern regexp],
    Resource: %w[type_name title downcased_name], Runtime: %w[runtime runtime_type_name], SemVer: %w[ranges],
    String: %w[value values size_type size_type_or_value], Timespan: %w[from to], Timestamp: %w[from to],
    Tuple: %w[types size_type size_range], TypeAlias: %w[resolved_type], TypeReference: %w[type_string],
    TypeWithContained: %w[type], Variant: %w[types]
  }.each do |kind, readers|
    readers.each { |reader| const_get("P#{kind}Type").define_method(reader) { ask('read_type', reader) } }
  end

  class PAnyType
    def iterable?(*) = false
  end

  [PCollectionType, PEnumType, PIterableType, PIteratorType, PStringType, PStructType, PTupleType].each do |type|
    type.define_method(:iterable?) { |*| true }
  end

  [PEnumType, PIntegerType].each do |type|
    type.define_method(:each) do |&block|
      items = ask('iterate') or raise Puppet::Error, "#{self} is not iterable"
      items.each.tap { |iterator| iterator.each(&block) }
    end
  end

  { PStructType => :elements, PTupleType => :types, PVariantType => :types }.each do |type, items|
    type.include(Enumerable)
    type.define_method(:each) { |&block| send(items).each(&block) }
  end

  class PIntegerType
    def iterable?(*) = true
  end

  class PEnumType
    alias case_insensitive case_insensitive?
  end

  class PCallableType
    def block_range = block_type.nil? ? [0, 0] : [block_type.is_a?(POptionalType) ? 0 : 1, 1]
  end

  class PStructElement
    attr_reader :name, :key_type, :value_type

    def initialize(name, key_type, value_type)
      @name = name
      @key_type = key_type
      @value_type = value_type
    end
  end

  class PStructType
    def elements = ask('read_type', 'members').map { |parts| PStructElement.new(*parts) }
    def hashed_elements = elements.to_h { |element| [element.name, element] }
  end

  class PObjectType
    Attribute = Struct.new(:name, :type)

    def attributes(include_parent = false)
      all = ask('read_type', 'attribute_types').to_h { |name, type| [name, Attribute.new(name, type)] }
      include_parent || !parent ? all : all.except(*parent.attributes(true).keys)
    end
  end

  # An alias passes on what it does not know itself.
  class PTypeAliasType
    def iterable?(*) = resolved_type.iterable?

    # Ruby itself probes for hooks such as `to_ary` and `marshal_dump`, in the middle of a message.
    def respond_to_missing?(name, _) = !name.start_with?('to_ary', 'to_hash', 'to_str', 'marshal_', '_dump', 'pupcat_') && resolved_type.respond_to?(name)
    def method_missing(name, *args, &block) = respond_to_missing?(name, false) ? resolved_type.public_send(name, *args, &block) : super
  end

  class PClassType
    def pupcat_legacy_value = Puppet::Resource.new('Class', class_name || '')
  end

  class PResourceType
    def pupcat_legacy_value = Puppet::Resource.new(type_name, title || '')
  end
end
