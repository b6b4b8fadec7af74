# The top of Puppet's plug-in API: errors, logging, settings, and where to find the rest.
module Puppet
  LOG_LEVELS = %i[debug info notice warning err alert emerg crit].freeze

  class Error < RuntimeError
    attr_accessor :original

    def initialize(message = nil, original = nil)
      super(message)
      @original = original
    end
  end

  module ExternalFileError
    attr_accessor :file, :line, :pos

    def initialize(message = nil, file = nil, line = nil, *)
      super(message)
      @file = file
      @line = line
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
    class LookupError < Error; end
  end

  # Gives whatever includes it `notice`, `warning` and the like.
  module Logging
    LOG_LEVELS.each do |level|
      define_method(level) do |message = nil, &block|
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

  module Pops
    EMPTY_ARRAY = [].freeze
    EMPTY_HASH = {}.freeze
    MAX_INTEGER = 2**63 - 1
    MIN_INTEGER = -2**63
  end

  autoload_api self, 'functions' => :Functions, 'util' => :Util, 'file_system' => :FileSystem, 'resource' => :Resource,
                     'environment' => %i[Module Node], 'settings' => %i[Settings Features], 'type' => :Type,
                     'type/parameter' => %i[Parameter Property Coercion], 'type/provider' => :Provider,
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
    def runtime = { facter: Facter }
    def run_mode = Settings::RunMode.new(:server)

    def []=(name, value)
      settings[name] = value
    end

    def lookup(key)
      case key
      when :current_environment then Node::Environment.current
      when :environments then Node::Environment
      when :loaders then Pops::Loaders
      when :global_scope then Parser::Scope.top
      else block_given? ? yield : raise(Error, "Unable to lookup '#{key.inspect}'")
      end
    end
  end
end

module PuppetX; end
