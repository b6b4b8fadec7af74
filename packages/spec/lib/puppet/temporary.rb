module Pupcat::Spec
  # `Tempfile` and `Dir.mktmpdir` keep their files in this Ruby's memory, where the compiler cannot see them.
  module Temporary
    FOLDER = '/tmp/.pupcat/'.freeze
    PATH = /#{Regexp.escape(FOLDER)}[^\s'":]*/
    # Kept from before any spec mocks it.
    EXISTS = File.method(:exist?)

    # A name with no file behind it means the same to both sides.
    def self.named_in?(text) = text.include?(FOLDER) && text.scrub.scan(PATH).any?(&EXISTS)

    def self.refuse_in(*values)
      return unless values.flatten.grep(String).any? { |text| named_in?(text) }

      raise Unsupported, 'it hands the code under test a temporary file, which only the spec sees'
    end
  end
end
