# On a Puppet server, Facter describes the server. No server is involved here, so it gives the node's facts, and says so.
module Facter
  Fact = Struct.new(:name, :value)

  # For resource types, which are read once for all nodes.
  ANY_SERVER = {
    'kernel' => 'Linux', 'osfamily' => 'Linux', 'operatingsystem' => 'Linux',
    'os' => { 'name' => 'Linux', 'family' => 'Linux', 'release' => { 'full' => '0', 'major' => '0' } }
  }.freeze

  class << self
    def to_hash
      return Pupcat::ResourceCheck.facts if Pupcat::ResourceCheck.facts
      return ANY_SERVER if Pupcat::Libraries.searching_modules? || !Pupcat::Frame.ask('top_scope')

      Puppet.warn_once('facter', 'facter', "Ruby asked Facter, and got the node's facts. Under Puppet it gets the server's.")
      Puppet::Parser::Scope.top['facts']
    end

    def value(name)
      facts = to_hash
      facts.fetch(name.to_s) { name.to_s.split('.').reduce(facts) { |part, key| part[key] if part.is_a?(Hash) } }
    end

    def fact(name) = value(name)&.then { |found| Fact.new(name, found) }
    alias [] fact
  end

  module Core
    module Execution
      class ExecutionFailure < StandardError; end

      Pupcat::Sandbox.forbid_programs singleton_class, :exec, :execute, :which
    end
  end

  module Util
    Resolution = Core::Execution
  end
end
