module Pupcat
  # Builds the values that Marshal cannot, as src/cruby/shared-values.ts describes them, and remembers the compiler's
  # handle for each: such a value crosses once, and goes back as itself.
  class Standin
    BY_HANDLE = {}
    HANDLES = {}.compare_by_identity
    # Objects that only Ruby understands, which the compiler holds by their index.
    KEPT = []
    KEPT_AT = {}.compare_by_identity
    REGEXP_FLAGS = { 'i' => Regexp::IGNORECASE, 'm' => Regexp::MULTILINE, 'x' => Regexp::EXTENDED }.freeze

    class << self
      def _load(bytes)
        handle, kind, *parts = Marshal.load(bytes)
        return BY_HANDLE[handle] if kind == 'known'

        value = BY_HANDLE[handle] = build(kind, *parts)
        HANDLES[value] = handle
        value
      end

      def keep(object) = KEPT_AT[object] ||= KEPT.push(object).size - 1
      def flags_of(regexp) = REGEXP_FLAGS.select { |_, bit| regexp.options.anybits?(bit) }.keys.join

      # For src/cruby/message-reader.ts, which knows the object by its address from then on. So it is kept.
      def describe(value)
        number = keep(value)
        return ['handle', HANDLES[value]] if HANDLES.key?(value)
        return ['symbol', value.name] if value.is_a?(Symbol)
        return ['integer', value.to_s] if value.is_a?(Integer)
        return value.pupcat_description if value.respond_to?(:pupcat_description)
        return ['regexp', value.source, flags_of(value)] if value.is_a?(Regexp)
        return ['new', 'URI', value.to_s] if value.class.name&.start_with?('URI::') && value.is_a?(URI::Generic)

        ['ruby', number, value.to_s]
      end

      private

      def build(kind, first, second = nil)
        case kind
        when 'ruby' then first.is_a?(String) ? Object.const_get(first) : KEPT[first]
        when 'type' then Puppet::Pops::Types.standin(first, second)
        when 'reference' then Puppet::Resource.new(first, second)
        when 'object' then Puppet::Pops::Types::PuppetObject.standin(first)
        when 'instance' then Plugins.data_type(first).implementation_type.new(*second)
        when 'sensitive' then Puppet::Pops::Types::PSensitiveType::Sensitive.new(first)
        when 'binary' then Puppet::Pops::Types::PBinaryType::Binary.from_base64(first)
        when 'iterator' then first.each
        when 'regexp' then Regexp.new(first, second)
        when 'timestamp' then Puppet::Pops::Time::Timestamp.new(first)
        when 'timespan' then Puppet::Pops::Time::Timespan.new(first)
        when 'version' then SemanticPuppet::Version.parse(first)
        when 'version_range' then SemanticPuppet::VersionRange.new(first)
        when 'uri' then URI.parse(first)
        end
      end
    end
  end
end
