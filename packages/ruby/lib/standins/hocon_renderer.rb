module Hocon
  class ConfigRenderOptions
    def self.defaults = new(true, true, true, true)
    def self.concise = new(false, false, false, true)

    attr_accessor :origin_comments, :comments, :formatted, :json, :key_value_separator
    %i[origin_comments comments formatted json].each { |name| alias_method "#{name}?", name }

    def initialize(origin_comments, comments, formatted, json, key_value_separator = :equals)
      @origin_comments = origin_comments
      @comments = comments
      @formatted = formatted
      @json = json
      @key_value_separator = key_value_separator
    end
  end

  # Writes plain values as the gem does.
  class Renderer
    BARE_TEXT = /\A[[:alpha:]][[:alnum:]-]*\z/

    def initialize(options, origin)
      @options = options
      @origin = origin
    end

    def document(value)
      return render(value, 0) unless value.is_a?(Hash)

      text = @options.json || value.empty? ? render(value, 0) : entries(fields(value, 0), 0, @options.json)
      @options.formatted ? "#{text}\n" : text
    end

    private

    def render(value, depth)
      case value
      when Hash then bracketed('{', entries(fields(value, depth + 1), depth + 1, @options.json), '}', depth)
      when Array then bracketed('[', entries(value.map { |item| render(item, depth + 1) }, depth + 1, true), ']', depth)
      when String then text(value)
      else value.nil? ? 'null' : value.to_s
      end
    end

    def fields(hash, depth)
      numbers, words = hash.keys.partition { |key| key.match?(/\A\d+\z/) }
      (numbers.sort_by(&:to_i) + words.sort).map { |key| "#{text(key)}#{separator}#{render(hash[key], depth)}" }
    end

    def separator
      return @options.formatted ? ': ' : ':' if @options.json

      @options.key_value_separator == :colon ? ': ' : '='
    end

    def entries(items, depth, needs_commas)
      comment = @options.origin_comments ? "#{indent([depth, 1].max)}# #{@origin}\n" : ''
      glue = @options.formatted ? "#{',' if needs_commas}\n" : ','
      items.map { |item| "#{comment}#{indent(depth)}#{item}" }.join(glue)
    end

    def bracketed(opening, inside, closing, depth)
      inside.empty? || !@options.formatted ? "#{opening}#{inside}#{closing}" : "#{opening}\n#{inside}\n#{indent(depth)}#{closing}"
    end

    def indent(depth) = @options.formatted ? '    ' * depth : ''
    def text(value) = !@options.json && BARE_TEXT.match?(value) ? value : JSON.generate(value)
  end
end
