require 'spec_helper'

describe 'web::vhost' do
  let(:title) { "it's" }

  def self.gives(code, text, &setup)
    context code do
      let(:params) { { code: } }
      class_exec(&setup) if setup

      it { is_expected.to contain_notify(title).with_message(text) }
    end
  end

  gives '$from_site', 'site'
  gives '$datacenter', 'north'
  gives('$facts[nothing] =~ Undef', 'true') { let(:facts) { { nothing: nil } } }
  gives('$facts[networking][domain]', 'b.c') { let(:node) { 'a.b.c' } }
  gives('$environment', 'staging') { let(:environment) { 'staging' } }
  gives('$trusted[extensions][pp_role]', 'db') { let(:trusted_facts) { { pp_role: 'db' } } }
  gives('$trusted[external][team]', 'ops') { let(:trusted_external_data) { { team: 'ops' } } }
  gives('$rack', '7') { let(:node_params) { { 'rack' => 7 } } }
  gives('$early', 'yes') { let(:pre_condition) { ["$early = 'yes'", nil] } }
  gives('$facts[os][family]', 'Other') { let(:facts) { override_facts(on_supported_os['debian-12-x86_64'], os: { family: 'Other' }) } }
  gives('$facts[os][family]', 'Debian') { let(:facts) { on_supported_os['debian-12-x86_64'] } }
  gives('$facts[size] + 1', '107374182401') { let(:facts) { { size: 107_374_182_400 } } }
  gives('$facts[size] + 1', '-107374182399') { let(:facts) { { size: -107_374_182_400 } } }
  gives('vault(a)', 'secret a') { before { Puppet::Parser::Functions.newfunction(:vault, type: :rvalue) { |(key)| "secret #{key}" } } }

  context 'with facts that change in place' do
    shared = { count: 0 }
    let(:facts) { shared }
    let(:params) { { code: '$count' } }

    [1, 2].each { |count| it { shared[:count] = count and is_expected.to contain_notify(title).with_message(count) } }
  end

  context 'with an unknown variable' do
    let(:params) { { code: '$unknown' } }

    it { is_expected.to compile.and_raise_error(/Unknown variable: 'unknown'/) }

    it 'follows the settings' do
      Puppet.settings[:strict] = :warning
      Puppet[:strict_variables] = false
      is_expected.to compile
    end
  end
end
