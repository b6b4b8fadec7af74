module SemanticPuppet
  class Version
    include Comparable

    class ValidationFailure < ArgumentError; end

    FORM = /\A(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\w.-]+))?(?:\+([\w.-]+))?\z/

    def self.valid?(text) = FORM.match(text)&.then { |parts| parts[4].to_s.split('.').none?(/\A(?:0\d+)?\z/) } || false

    def self.parse(text)
      raise ValidationFailure, "Unable to parse '#{text}' as a semantic version identifier" unless valid?(text)

      parts = FORM.match(text).captures
      new(*parts.first(3).map(&:to_i), *parts.last(2))
    end

    attr_reader :major, :minor, :patch, :prerelease, :build

    def initialize(major, minor, patch, prerelease = nil, build = nil)
      @major = major
      @minor = minor
      @patch = patch
      @prerelease = prerelease && Array(prerelease).join('.')
      @build = build && Array(build).join('.')
    end

    def next(part)
      { major: Version.new(major + 1, 0, 0), minor: Version.new(major, minor + 1, 0), patch: Version.new(major, minor, patch + 1) }[part]
    end

    def stable? = prerelease.nil?
    def to_stable = Version.new(major, minor, patch, nil, build)
    def <=>(other) = (Pupcat::Frame.ask('compare', self, other) if other.is_a?(Version))
    def eql?(other) = other.is_a?(Version) && other.to_s == to_s
    def hash = to_s.hash
    def to_s = "#{major}.#{minor}.#{patch}#{"-#{prerelease}" if prerelease}#{"+#{build}" if build}"
    alias inspect to_s
    alias pupcat_legacy_value to_s
    def pupcat_description = ['new', 'SemVer', to_s]
  end

  class VersionRange
    def self.parse(text)
      Puppet::Pops::Types::PSemVerRangeType::DEFAULT.create(text)
    rescue Puppet::Error => e
      raise ArgumentError, e.message
    end

    def initialize(text)
      @text = text
    end

    def include?(version) = Pupcat::Frame.ask('range_includes', @text, version.to_s)
    alias member? include?
    alias cover? include?
    alias === include?
    def ==(other) = other.is_a?(VersionRange) && Pupcat::Frame.ask('hash_key', self) == Pupcat::Frame.ask('hash_key', other)
    alias eql? ==
    def hash = Pupcat::Frame.ask('hash_key', self).hash
    def to_s = @text
    alias inspect to_s
    alias pupcat_legacy_value to_s
    def pupcat_description = ['new', 'SemVerRange', @text]
  end
end
