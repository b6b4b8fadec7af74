require 'deep_merge'

module Pupcat::Spec
  # What `on_supported_os` gives. Callers may change their facts, and most want one system's, so each is copied when first used.
  class FactSets < Hash
    def self.of(originals, dumps) = self[originals].tap { |sets| sets.instance_variable_set(:@dumps, dumps.dup) }

    def [](name)
      dump = @dumps&.delete(name)
      dump ? self[name] = Marshal.load(dump) : super
    end

    (Hash.public_instance_methods(false) - %i[[] []= keys key? has_key? include? member? size length empty?]).each do |name|
      define_method(name) do |*arguments, &block|
        @dumps&.keys&.each { |system| self[system] }
        super(*arguments, &block)
      end
      ruby2_keywords(name)
    end
  end
end

module RspecPuppetFacts
  @custom_facts = {}
  @known = {}

  class << self
    attr_reader :custom_facts

    def metadata
      raise StandardError, "Can't find metadata.json in #{Dir.pwd}" unless @metadata || File.file?('metadata.json')

      @metadata ||= JSON.parse(File.read('metadata.json', encoding: 'bom|utf-8'))
    end

    def meta_supported_os = metadata['operatingsystem_support'] || raise(StandardError, 'metadata.json has no operatingsystem_support')
    def spec_facts_os_filter = ENV.fetch('SPEC_FACTS_OS', nil)
    def key(name) = RSpec.configuration.facterdb_string_keys ? name.to_s : name.to_sym
    def common_facts = { puppetversion: Puppet.version, rubyversion: RUBY_VERSION, rubysitedir: '/opt/puppetlabs/puppet/lib/ruby/site_ruby' }.transform_keys { |name| key(name) }

    def register_custom_fact(name, value, options)
      @known.clear
      custom_facts[key(name)] = { value:, options: }
    end

    def reset
      @known.clear
      @custom_facts.clear
      @metadata = nil
    end

    def fact_sets(options)
      question = [options.inspect, spec_facts_os_filter, RSpec.configuration.facterdb_string_keys, RSpec.configuration.default_facter_version]
      Pupcat::Spec::FactSets.of(*@known[question] ||= find(options).then { |sets| [sets, sets.transform_values { |facts| Marshal.dump(facts) }] })
    end

    private

    def find(options)
      systems = (options[:supported_os] || meta_supported_os).map do |entry|
        [entry['operatingsystem'].to_s, entry['operatingsystemrelease'] && Array(entry['operatingsystemrelease']).map(&:to_s)]
      end
      version = options[:facterversion] || RSpec.configuration.default_facter_version
      raise ArgumentError, ":facterversion must be like '4.5' or '4.5.1', not '#{version}'" unless /\A\d+(?:\.\d+)+\z/.match?(version)

      found = Pupcat::Spec::Answer.unpack(Pupcat::Spec.ask('fact_sets', systems, Array(options[:hardwaremodels] || 'x86_64'), version, spec_facts_os_filter))
      found.to_h { |system, facts| [system, customize(system, facts.transform_keys { |name| key(name) }.update(common_facts))] }
    end

    def customize(system, facts)
      custom_facts.each do |name, fact|
        value, options = fact.values_at(:value, :options)
        next if (options[:confine] && !Array(options[:confine]).include?(system)) || Array(options[:exclude]).include?(system)

        value = value.call(system, facts) if value.respond_to?(:call)
        options[:merge_facts] ? facts.deep_merge!({ name => value }) : facts[name] = value
      end
      facts
    end
  end

  def on_supported_os(options = {}) = RspecPuppetFacts.fact_sets(options)
  def add_custom_fact(name, value, options = {}) = RspecPuppetFacts.register_custom_fact(name, value, options)
  def stringify_keys(hash) = hash.to_h { |key, value| [key.to_s, value.is_a?(Hash) ? stringify_keys(value) : value] }
end
