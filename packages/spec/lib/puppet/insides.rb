module Pupcat::Spec
  # The parts of Puppet's Ruby that specs use to set the scene. Any other makes the example pending.
  module Insides
    OWNERS = /\A(?:Puppet|PuppetX|PuppetlabsSpec|Facter|Hiera|RSpec|RspecPuppetFacts|Pupcat)\b/
    CERTNAME = 'foo.example.com'.freeze

    @settings = {}
    @functions = {}
    @lasting_functions = {}
    @warned = {}

    class << self
      # What the running example has changed.
      attr_reader :settings

      def reset
        @settings.clear
        @functions.clear
        @warned.clear
      end

      def first_warning?(key) = !@warned.key?(key) && (@warned[key] = true)

      # That of the local function that is running, or else the example's.
      def scope = LocalFunction.scope || Pupcat::Spec.example&.scope || raise(Unsupported, 'it needs a scope outside any example')

      # The bodies of stubs, by name.
      def functions = @functions.empty? ? @lasting_functions : @lasting_functions.merge(@functions)
      def add_function(name, body) = (Pupcat::Spec.example ? @functions : @lasting_functions)[name.to_s] = body

      # Why an exception is pupcat's shortcoming and not the spec's, if it is.
      def gap_behind(error)
        return error.message if error.is_a?(Unsupported)
        return Gems.missing_in(error.message) if error.is_a?(LoadError)
        return unless error.is_a?(NameError) && (owner = owner_of(error))

        "it uses #{owner}#{error.name.match?(/\A[A-Z]/) ? '::' : '.'}#{error.name}, which pupcat's stand-in for it lacks"
      end

      def note_gap(error) = gap_behind(error)&.then { |reason| Pupcat::Spec.example&.unsupported ||= reason }

      private

      def owner_of(error)
        receiver = error.receiver
        owner = Module === receiver ? receiver : receiver.class
        owner.name if !(owner <= Group || owner <= Matcher) && OWNERS.match?(owner.name)
      rescue ArgumentError
        nil
      end
    end
  end
end

module Puppet
  class Settings
    def [](name)
      name = name.to_sym
      Pupcat::Spec::Insides.settings.fetch(name) { name == :certname ? Pupcat::Spec::Insides::CERTNAME : Pupcat::Spec::Request.setting(name) }
    end
    alias value []

    def []=(name, value)
      Pupcat::Spec::Insides.settings[name.to_sym] = value
    end

    def set_value(name, value, *) = self[name] = value
  end

  class Features
    def root? = true
  end

  LOG_LEVELS.each { |level| define_singleton_method(level) { |*| nil } }
  def self.warn_once(kind, key, message, *) = (warning(message) if Pupcat::Spec::Insides.first_warning?([kind, key]))
  def self.deprecation_warning(message, key = nil) = (warning(message) if Pupcat::Spec::Insides.first_warning?(key || message))

  def (Parser::Scope).top = Pupcat::Spec::Insides.scope
  def (Node::Environment).current = Pupcat::Spec::Insides.scope.environment

  module Util
    module Log
      %i[level= newdestination close_all].each { |name| define_singleton_method(name) { |*| nil } }
    end

    def Platform.pretend_to_be(_platform) = nil
    def Platform.actual_platform = :posix
    def Platform.actually_windows? = false
  end

  class << Parser::Functions
    def newfunction(name, options = {}, &body)
      return Pupcat::Spec::LocalFunction::Legacy.new(name, options, body) if Pupcat::Spec::LocalFunction.loading?
      return if self::MODERN_ONLY.include?(name.to_s)

      Pupcat::Spec::Insides.add_function(name, lambda { |*arguments|
        result = Pupcat::Spec::Scope.new(Pupcat::Spec::Scope::Caller).instance_exec(convert_arguments(arguments), &body)
        result if options[:type] == :rvalue
      })
    end

    def function(name, *) = Pupcat::Spec::Insides.scope.pupcat_request.function?(name.to_s) && "function_#{name}"
  end

  # References are all that specs make of these.
  class Resource
    def key_attributes = Pupcat::Spec.ask('namevars', type).map(&:to_sym)
    private def title_attributes = { key_attributes.first => title }
  end
end

# A spec may mock a library of the module without requiring it, since under RSpec an earlier example has loaded it.
def PuppetX.const_missing(name)
  example = Pupcat::Spec.example
  # Where the function under test requires it, that comes first: a second load by another path would undo the mock.
  example.instance.subject&.func if RSpec::Puppet::FunctionExampleGroup === example&.instance && !Pupcat::Spec::LocalFunction.loading?
  pattern = "puppet_x/#{name.name.gsub(/(?<=[a-z])(?=[A-Z])/, '_').downcase}{.rb,/*.rb}"
  Dir.glob(pattern, base: 'lib').each { |path| require path } unless const_defined?(name, false)
  const_defined?(name, false) ? const_get(name) : super
end

# Helpers ask this for Puppet's version.
def Gem.loaded_specs = { 'puppet' => Struct.new(:name, :version).new('puppet', Gem::Version.new(Puppet.version)) }

# A seed is a mock of chance.
[Kernel, Random].each do |owner|
  owner.singleton_class.prepend(Module.new { def srand(*) = super.tap { Pupcat::Spec::UnseenMocks.add_name('rand') } })
end

autoload :OpenURI, 'open-uri'
require 'facter'

module Facter
  class << self
    %i[clear clear_messages reset flush].each { |name| define_method(name) { nil } }
    def add(name, *) = Pupcat::Spec::UnseenMocks.add_name(name)
    def version = RSpec.configuration.default_facter_version
    def to_hash = Pupcat::Spec::LocalFunction.scope&.pupcat_request&.variable([], 'facts')&.first || {}
    def value(name) = name.to_s.split('.').reduce(to_hash) { |facts, key| facts[key] if facts.is_a?(Hash) }
  end
end
