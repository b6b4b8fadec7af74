module Pupcat::Spec
  # `Tempfile` and `Dir.mktmpdir` keep their files in this Ruby's memory, where the compiler cannot see them.
  module Temporary
    FOLDER = '/tmp/.pupcat/'.freeze
    PATH = /#{Regexp.escape(FOLDER)}[^\s'":]*/
    # Kept from before any spec mocks it.
    EXISTS = File.method(:exist?)

    # Whether any string inside `value` names such a file. A name with no file behind it means the same to both sides.
    def self.named_in?(value)
      case value
      when String then value.include?(FOLDER) && value.scrub.scan(PATH).any?(&EXISTS)
      when Array then value.any? { |item| named_in?(item) }
      when Hash then named_in?(value.values)
      end
    end

    def self.refuse_in(*values)
      raise Unsupported, 'it hands the code under test a temporary file, which only the spec sees' if named_in?(values)
    end
  end
end
