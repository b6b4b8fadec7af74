module Pupcat
  # Builds the values that Marshal cannot, as src/cruby/crossing.ts describes them, and remembers the compiler's
  # handle for each: such a value crosses once, and goes back as itself.
  class Standin
    BY_HANDLE = {}
    HANDLES = {}.compare_by_identity
    # Objects that only Ruby understands, which the compiler holds by their index.
    KEPT = []

    class << self
      def _load(bytes)
        handle, kind, *parts = Marshal.load(bytes)
        return Frame.current.borrowed[handle] if kind == 'lent'
        return BY_HANDLE[handle] if kind == 'known'

        value = BY_HANDLE[handle] = build(kind, *parts)
        HANDLES[value] = handle
        value
      end

      def keep(object)
        KEPT.index { |kept| kept.equal?(object) } || (KEPT.push(object).size - 1)
      end

      private

      def build(kind, first, second = nil)
        case kind
        when 'frozen' then deep_freeze(first)
        when 'ruby' then KEPT[first]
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

      def deep_freeze(value)
        case value
        when Hash then value.each_value { |item| deep_freeze(item) }
        when Array then value.each { |item| deep_freeze(item) }
        when String then nil
        else return value
        end
        value.freeze
      end
    end
  end
end
