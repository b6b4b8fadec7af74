require 'rspec-puppet-facts'
Object.include(RspecPuppetFacts)

module Pupcat::Spec
  module VoxPupuliFacts
    SERVICE_PROVIDERS = {
      'archlinux' => 'systemd', 'debian' => 'systemd', 'redhat' => 'systemd', 'suse' => 'systemd', 'darwin' => 'launchd',
      'freebsd' => 'freebsd', 'gentoo' => 'openrc', 'openbsd' => 'openbsd', 'windows' => 'windows'
    }.freeze

    def self.service_provider(os)
      family = os['family'].downcase
      family == 'suse' && os['release']['major'].to_i < 12 ? 'redhat' : SERVICE_PROVIDERS.fetch(family, 'init')
    end

    # Below the top level, the names of facts are strings.
    def self.override(facts, changes, is_top = true)
      changes.each_with_object(facts) do |(name, value), result|
        name = name.to_s unless is_top
        result[name] = value.is_a?(Hash) ? override(result.fetch(name, {}), value, false) : value
      end
    end

    private

    def override_facts(facts, **changes) = VoxPupuliFacts.override(Marshal.load(Marshal.dump(facts)), changes)
    def add_mocked_facts! = add_facts_for_metadata(RspecPuppetFacts.metadata)

    # The custom facts of the modules that most others depend on.
    def add_facts_for_metadata(metadata)
      metadata&.[]('dependencies')&.each do |dependency|
        case dependency['name']
        when %r{\Apuppetlabs[-/]stdlib\z} then add_stdlib_facts
        when %r{\A(?:puppet|camptocamp)[-/]systemd\z}
          add_custom_fact(:systemd, ->(_, facts) { facts[RspecPuppetFacts.key(:service_provider)] == 'systemd' })
        end
      end
    end

    def add_stdlib_facts
      add_custom_fact(:puppet_environmentpath, '/etc/puppetlabs/code/environments')
      add_custom_fact(:puppet_vardir, '/opt/puppetlabs/puppet/cache')
      add_custom_fact(:root_home, '/root')
      add_custom_fact(:service_provider, ->(_, facts) { VoxPupuliFacts.service_provider(facts[RspecPuppetFacts.key(:os)]) })
    end

    Object.include(self)
  end
end
