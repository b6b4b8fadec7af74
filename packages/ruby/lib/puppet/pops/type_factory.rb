module Puppet::Pops::Types
  module TypeFactory
    # Each method gives the bare type, or with arguments the type that has them as its parameters.
    PARAMETERIZED = {
      array_of: 'Array', boolean: 'Boolean', collection: 'Collection', enum: 'Enum', float_range: 'Float', hash_kv: 'Hash',
      iterable: 'Iterable', not_undef: 'NotUndef', optional: 'Optional', pattern: 'Pattern', range: 'Integer',
      regexp: 'Regexp', sensitive: 'Sensitive', string: 'String', struct: 'Struct', tuple: 'Tuple', type_type: 'Type',
      variant: 'Variant'
    }.freeze

    FIXED = {
      all_callables: 'Callable', any: 'Any', array_of_any: 'Array', array_of_data: 'Array[Data]', binary: 'Binary',
      catalog_entry: 'CatalogEntry', data: 'Data', default: 'Default', deferred: 'Deferred', error: 'Error', float: 'Float',
      hash_of_any: 'Hash', hash_of_data: 'Hash[String, Data]', integer: 'Integer', numeric: 'Numeric', rich_data: 'RichData',
      scalar: 'Scalar', scalar_data: 'ScalarData', sem_ver: 'SemVer', sem_ver_range: 'SemVerRange', timespan: 'Timespan',
      timestamp: 'Timestamp', undef: 'Undef', uri: 'URI'
    }.freeze

    class << self
      PARAMETERIZED.each { |name, kind| define_method(name) { |*args| Puppet::Pops::Types.const_get("P#{kind}Type").new(*args) } }
      FIXED.each { |name, text| define_method(name) { TypeParser.parse(text) } }

      def hash_of(value, key = scalar, *size) = hash_kv(key, value, *size)
      def host_class(name = nil) = PClassType.new(*name)
      def resource(type = nil, title = nil) = PResourceType.new(*type, *title)
    end
  end
end
