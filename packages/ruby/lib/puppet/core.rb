require_relative 'errors'

# The top of Puppet's plug-in API: logging, settings, and where to find the rest.
module Puppet
  LOG_LEVELS = %i[debug info notice warning err alert emerg crit].freeze

  # Gives whatever includes it `notice`, `warning` and the like.
  module Logging
    LOG_LEVELS.each do |level|
      define_method(level) do |message = nil, &block|
        next if Pupcat::Frame::DROPPED_LOGS[level]

        Pupcat::Frame.ask('log', level.name, Array(block ? block.call : message).join(' '))
      end
    end

    def warn_once(kind, key, message, *) = Pupcat::Frame.ask('warn_once', "#{kind} #{key}", message.to_s)
    def warnonce(message) = warn_once('warning', message, message)
    def deprecation_warning(message, key = nil) = warn_once('deprecations', key || message, message)
    def puppet_deprecation_warning(message, options = {}) = deprecation_warning(message, options[:key])
    def log_exception(error, message = :default, *) = err(message == :default ? error.message : message)
  end
  extend Logging

  # Declares the constants of `owner` that a file of this folder defines.
  def self.autoload_api(owner, files)
    files.each { |file, names| Array(names).each { |name| owner.autoload(name, "#{Pupcat::ROOT}/puppet/#{file}") } }
  end

  module Parser; end

  class Context
    class UndefinedBindingError < Error; end

    TrustedInformation = Struct.new(:authenticated, :certname, :extensions, :hostname, :domain, :external) do
      def self.of(trusted) = new(*trusted.values_at(*members.map(&:name)))
      def to_h = super.transform_keys(&:name)
    end
  end

  module Pops
    EMPTY_ARRAY = [].freeze
    EMPTY_HASH = {}.freeze
    MAX_INTEGER = 2**63 - 1
    MIN_INTEGER = -2**63
  end

  autoload_api self, 'functions' => :Functions, 'util' => :Util, 'file_system' => :FileSystem, 'resource' => :Resource,
                     'environment' => %i[Module Node], 'settings' => %i[Settings Features], 'type' => :Type,
                     'type/parameter' => %i[Parameter Property Coercion], 'type/provider' => :Provider,
                     'type/borrowed' => %i[FileServing Relationship SELFileContext], 'network' => %i[HTTP Network],
                     'type/resource_api' => :ResourceApi, 'data_types' => :DataTypes
  autoload_api Parser, 'parser/scope' => :Scope, 'parser/functions' => :Functions, 'parser/compiler' => %i[Compiler Files],
                       'parser/template_wrapper' => :TemplateWrapper, 'parser/resource' => :Resource
  autoload_api Pops, 'pops/types' => :Types, 'pops/time' => :Time,
                     'pops/services' => %i[Adapters Evaluator Functions Loaders Lookup PuppetStack Serialization]

  class << self
    def version = PUPPETVERSION
    def [](name) = settings[name]
    def settings = Settings.instance
    def features = Features.instance
    def runtime = { facter: Facter, http: HTTP::Client.new }
    def minor_version = version[/\d+\.\d+/]
    def run_mode = Settings::RunMode.new(:server)

    def []=(name, value)
      settings[name] = value
    end

    def lookup(key)
      return @overrides[key] if @overrides&.key?(key)

      case key
      when :current_environment then Node::Environment.current
      when :environments then Node::Environment
      when :loaders then Pops::Loaders
      when :global_scope then Parser::Scope.top
      when :trusted_information then Context::TrustedInformation.of(Parser::Scope.top['trusted'])
      when :rich_data then true
      else block_given? ? yield : raise(Context::UndefinedBindingError, "Unable to lookup '#{key.inspect}'")
      end
    end

    # Only Ruby's own `lookup` sees these.
    def override(bindings, _description = nil)
      outer = @overrides
      @overrides = (outer || {}).merge(bindings)
      yield
    ensure
      @overrides = outer
    end
  end
end

module PuppetX; end
