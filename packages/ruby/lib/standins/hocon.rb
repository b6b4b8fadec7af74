require_relative 'hocon_renderer'

# The parts of the hocon gem that modules use. The compiler parses; a file's comments and layout are not kept.
module Hocon
  class ConfigError < StandardError
    %i[ConfigMissingError ConfigNotResolvedError ConfigParseError ConfigWrongTypeError].each { |name| const_set(name, Class.new(self)) }

    class UnresolvedSubstitutionError < ConfigParseError; end
  end

  def self.parse(text) = ConfigFactory.parse_string(text).resolve.root.unwrapped
  def self.load(path, _options = nil) = ConfigFactory.load_file(path).root.unwrapped

  module ConfigFactory
    class << self
      def parse_string(text, _options = nil) = parsed(text, nil)
      def parse_file(path, _options = nil) = File.file?(path) ? parsed(File.read(path), File.expand_path(path)) : empty
      def load_file(path, _options = nil) = parse_file(path).resolve
      def empty(*) = ConfigValueFactory.from_map({}).to_config

      private

      # The gem finds that a substitution has no value only when it is asked to resolve it.
      def parsed(text, path)
        value, unresolved = Pupcat::Frame.ask('parse_hocon', text, path)
        return UnresolvableConfig.new(unresolved) if unresolved
        raise ConfigError::ConfigWrongTypeError, "#{path || 'String'}: has type LIST rather than object at file root" unless value.is_a?(Hash)

        ConfigValue.new(value, nil).to_config
      rescue Puppet::Error => e
        raise ConfigError::ConfigParseError, "#{path || 'String'}: #{e.message}"
      end
    end
  end

  module ConfigValueFactory
    class << self
      def from_any_ref(value, origin = nil) = ConfigValue.new(plain(value), origin || 'hardcoded value')
      alias from_map from_any_ref

      private

      def plain(value)
        return value.map { |item| plain(item) } if value.is_a?(Array)
        return value.to_h { |key, item| [key.to_s, plain(item)] } if value.is_a?(Hash)

        value.is_a?(ConfigValue) ? value.unwrapped : value
      end
    end
  end

  class ConfigValue
    attr_reader :unwrapped

    # `origin` is nil for a value that was parsed.
    def initialize(value, origin)
      @unwrapped = value
      @origin = origin
    end

    def to_config = Config.new(self)
    def with(value) = ConfigValue.new(value, @origin)
    def [](key) = (with(unwrapped[key]) if unwrapped.key?(key))
    def keys = unwrapped.keys

    def render(options = ConfigRenderOptions.defaults)
      if @origin.nil? && (options.comments || options.origin_comments)
        Pupcat::Frame.ask('unsupported', 'the comments of HOCON that it parsed')
      end
      Renderer.new(options, @origin).document(unwrapped)
    end
  end

  class Config
    attr_reader :root

    def initialize(root)
      @root = root
    end

    def resolve(*) = self
    def empty? = root.unwrapped.empty?
    def has_path?(path) = !find(path).nil?
    alias has_path has_path?

    def get_any_ref(path)
      find(path).tap { |value| raise ConfigError::ConfigMissingError, "No configuration setting found for key '#{path}'" if value.nil? }
    end

    def get_value(path) = root.with(get_any_ref(path))
    alias get_object get_value
    alias get_list get_value
    def get_config(path) = get_value(path).to_config
    def get_string(path) = get_any_ref(path).to_s
    def get_int(path) = Integer(get_any_ref(path))
    def get_boolean(path) = %w[true yes on].include?(get_string(path))

    private

    def find(path) = path.scan(/"([^"]*)"|([^."]+)/).reduce(root.unwrapped) { |value, key| value[key.compact.first] if value.is_a?(Hash) }
  end

  class UnresolvableConfig
    def initialize(message)
      @message = message
    end

    def resolve(*) = raise(ConfigError::UnresolvedSubstitutionError, @message)
    def root = raise(ConfigError::ConfigNotResolvedError, @message)
  end
end
