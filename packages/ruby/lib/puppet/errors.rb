module Puppet
  class Error < RuntimeError
    attr_accessor :original

    def initialize(message, original = nil)
      super(message)
      @original = original
    end
  end

  # An error that says where it happened.
  module ExternalFileError
    attr_accessor :file, :line, :pos

    def initialize(message, file = nil, line = nil, pos = nil, original = nil, *)
      return super(message, pos) if pos.is_a?(Exception)

      super(message, original)
      @file = file unless file == ''
      @line = line
      @pos = pos
    end

    def to_s
      parts = { file: @file, line: @line, column: (@pos if @line) }.compact
      parts.empty? ? super : "#{super} (#{parts.map { |part| part.join(': ') }.join(', ')})"
    end
  end

  class ParseError < Error
    include ExternalFileError
  end

  class ResourceError < Error
    include ExternalFileError
  end

  class ParseErrorWithIssue < ParseError; end
  class PreformattedError < ParseErrorWithIssue; end
  class DevError < Error; end
  class ExecutionFailure < Error; end
  class MissingCommand < Error; end

  module DataBinding
    class LookupError < PreformattedError; end
  end
end
