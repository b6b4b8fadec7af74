require 'pathname'

module Pupcat
  module Agent
    # Whose paths count as absolute: the node's while its agent's Ruby runs, and otherwise the server's.
    def self.platform = running? && Facter.value(:kernel) == 'windows' ? :windows : :posix

    # On Windows, Ruby also takes a path with a drive or a server's name for absolute.
    module WindowsPaths
      def absolute? = super || (Puppet::Util.absolute_path?(to_s, :windows) && Agent.platform == :windows)
    end
    Pathname.prepend(WindowsPaths)
  end
end
