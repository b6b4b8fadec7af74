# On a Puppet server, Facter describes the server. No server is involved here, so it gives the node's facts: see src/api/facter.ts.
module Facter
  Fact = Struct.new(:name, :value)

  class << self
    def to_hash = Pupcat::Agent.running? ? Pupcat::Agent.ask('fact', '') : Pupcat::Frame.ask('facter', nil)

    def value(name)
      return Pupcat::Frame.ask('facter', name.to_s) unless Pupcat::Agent.running?

      first, *rest = name.to_s.split('.')
      whole = Pupcat::Agent.ask('fact', name.to_s)
      return whole if whole || rest.empty?

      rest.reduce(Pupcat::Agent.ask('fact', first)) { |part, key| part[key] if part.is_a?(Hash) }
    end

    def fact(name) = value(name)&.then { |found| Fact.new(name, found) }
    alias [] fact
    def debug(message) = Puppet.debug(message)
    def warn(message) = Puppet.warning("Facter: #{message}")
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
