module Pupcat
  # Writes one message in the form that src/cruby/message-reader.ts reads.
  class MessageWriter
    REGEXP_FLAGS = { 'i' => Regexp::IGNORECASE, 'm' => Regexp::MULTILINE, 'x' => Regexp::EXTENDED }.freeze

    attr_reader :bytes

    def self.flags_of(regexp) = REGEXP_FLAGS.select { |_, bit| regexp.options.anybits?(bit) }.keys.join

    # `numbers` maps each collection that the compiler lent to its number.
    def initialize(numbers)
      @numbers = numbers
      @seen = {}.compare_by_identity
      @bytes = String.new
    end

    def write(value)
      case value
      when String then string(value)
      when Integer then @bytes << "i#{value};"
      when nil then @bytes << 'n;'
      when true, false then @bytes << "b#{value};"
      when Array, Hash then collection(value)
      when Float then @bytes << "f#{value};"
      when Symbol then @bytes << "y#{value.name.bytesize};" << value.name.b
      else rich(describe(value))
      end
      self
    end

    private

    def string(value)
      @bytes << "#{value.encoding == Encoding::BINARY ? 'x' : 's'}#{value.bytesize};" << (value.ascii_only? ? value : value.b)
    end

    def collection(value)
      return @bytes << "l#{@seen[value]};" if @seen.key?(value)
      return rich(describe(value)) if Standin::HANDLES.key?(value)

      @seen[value] = @seen.size
      @bytes << "#{value.is_a?(Array) ? 'a' : 'h'}#{value.size},#{@numbers[value] || -1};"
      items = value.is_a?(Array) ? value : value.flatten
      # Not `each`: in WebAssembly, every call of a block from C saves and restores the whole stack.
      index = -1
      write(items[index]) while (index += 1) < items.size
    end

    def rich(description)
      @bytes << 'r;'
      write(description)
    end

    def describe(value)
      return ['handle', Standin::HANDLES[value]] if Standin::HANDLES.key?(value)
      return value.pupcat_description if value.respond_to?(:pupcat_description)
      return ['regexp', value.source, MessageWriter.flags_of(value)] if value.is_a?(Regexp)
      return ['new', 'URI', value.to_s] if value.class.name&.start_with?('URI::') && value.is_a?(URI::Generic)

      ['ruby', Standin.keep(value), value.to_s]
    end
  end
end
