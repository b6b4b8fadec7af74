# What modules' types borrow from Puppet's own. Only an agent can use these.
module Puppet
  class SELFileContext < Property; end
  class Relationship; end

  module FileServing
    class Base
      def self.indirection = Pupcat::Sandbox.refuse("use Puppet's file server")
    end

    class Content < Base; end
    class Metadata < Base; end
  end
end
