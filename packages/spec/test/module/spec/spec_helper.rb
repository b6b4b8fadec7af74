require 'voxpupuli/test/spec_helper'

add_mocked_facts!
add_custom_fact :role, ->(system, _facts) { "web on #{system}" }, confine: 'debian-12-x86_64'
Dir['./spec/support/*.rb'].each { |file| require file }

RSpec.configure do |config|
  config.default_facts = { datacenter: 'north' }
  config.before { allow(Puppet::FileSystem).to receive(:exist?).and_return(true) }
end
