# On a Puppet server, Facter describes the server. No server is involved here, so it gives the node's facts, and says so.
module Facter
  Fact = Struct.new(:name, :value)

  # For resource types, which are read once for all nodes.
  ANY_SERVER = {
    'kernel' => 'Linux', 'osfamily' => 'Linux', 'operatingsystem' => 'Linux',
    'os' => { 'name' => 'Linux', 'family' => 'Linux', 'release' => { 'full' => '0', 'major' => '0' } }
  }.freeze

  class << self
    def to_hash = Pupcat::ResourceCheck.running? ? top_level('') : compiling_facts

    def value(name)
      first, *rest = name.to_s.split('.')
      return top_level(name.to_s) if rest.empty?

      top_level(name.to_s) || rest.reduce(top_level(first)) { |part, key| part[key] if part.is_a?(Hash) }
    end

    def fact(name) = value(name)&.then { |found| Fact.new(name, found) }
    alias [] fact

    private

    def top_level(name) = Pupcat::ResourceCheck.running? ? Pupcat::Frame.ask('agent_fact', name) : compiling_facts[name]

    def compiling_facts
      return ANY_SERVER if Pupcat::Libraries.searching_modules? || !Pupcat::Frame.ask('top_scope')

      Puppet.warn_once('facter', 'facter', "Ruby asked Facter, and got the node's facts. Under Puppet it gets the server's.")
      Puppet::Parser::Scope.top['facts']
    end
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
