require 'voxpupuli/test/facts'
require 'rspec-puppet/spec_helper'
# Until its version 10 the gem loaded this too, and suites of that time use its methods.
require 'puppetlabs_spec_helper/module_spec_helper'

RSpec.configure do |configuration|
  configuration.strict_variables = true
  configuration.after(:suite) { RSpec::Puppet::Coverage.report! }
end
