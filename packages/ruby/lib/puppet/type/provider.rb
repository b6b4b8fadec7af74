module Puppet
  # Providers run only on the agent, but types load them for their helpers. So they can be declared, and no more.
  class Provider
    include Util::Toolkit
    extend Util::Toolkit

    class << self
      %i[commands confine defaultfor desc has_command has_feature has_features initvars mk_resource_methods
         notdefaultfor optional_commands record_line text_line].each { |name| define_method(name) { |*| nil } }
    end

    class Package < Provider; end
    class ParsedFile < Provider; end
    class NameService < Provider; end
    class Exec < Provider; end
  end
end
