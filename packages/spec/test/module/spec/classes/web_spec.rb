require 'spec_helper'

# An example passes unless it is in a group named FAILS or PENDING.
describe 'web' do
  on_supported_os.each do |system, system_facts|
    context "on #{system}" do
      let(:facts) { system_facts }

      it { is_expected.to compile.with_all_deps }
      it { expect(facts).to include(service_provider: 'systemd') }
      it { expect(facts.key?(:role)).to be(system.start_with?('debian')) }
    end
  end

  it { is_expected.to contain_class('web').with_port(80).with_workers('2') }
  it { is_expected.to contain_file('config').without_owner.without_content(/secret/) }
  it { is_expected.to contain_service('web').only_with(ensure: :running, enable: 'true') }
  it { should contain_package('web').with(ensure: ['installed'], name: ->(name) { name == 'web' }) }
  it { is_expected.not_to contain_user('unused') }
  it { is_expected.not_to contain_group('web') }
  it { expect(exported_resources).to contain_group('web').with_gid(33) }
  it { is_expected.to have_file_resource_count(2) }
  it { is_expected.to have_class_count(1) }
  it { is_expected.to have_resource_count(7) }
  it { is_expected.to contain_file('config').that_requires(['Package[web]', 'File[/etc/web]']).that_notifies('Service[web]') }
  it { is_expected.to contain_service('web').that_subscribes_to('File[/etc/web/web.conf]') }
  it { is_expected.to contain_package('web').that_comes_before('File[config]') }
  it { expect(catalogue.resource('File[config]')[:content]).to have_lines('port 80', 'workers 2') }
  it { verify_contents(catalogue, 'config', ['port 80']) }
  it { expect(catalogue.container_of(catalogue.resource('File[config]')).ref).to eq('Class[Web]') }
  it { expect(Puppet[:confdir]).to eq('/dev/null') }
  it_behaves_like 'a listener', 80

  context 'with a function that reads a mocked file' do
    let(:post_condition) { "notify { 'read': message => web::read('/none')['port'] }" }

    [80, 81].each do |port|
      it do
        allow(File).to receive(:read).and_call_original
        allow(File).to receive(:read).with('/none').and_return("port: #{port}")
        is_expected.to contain_notify('read').with_message(port)
      end
    end
  end

  context 'with a stub that uses its scope' do
    let(:post_condition) { "define d($word) { notify { shout(): } } d { 'a': word => 'hi' } Notify['HI'] -> Package['web']" }

    before { Puppet::Parser::Functions.newfunction(:shout, type: :rvalue) { |_| call_function('upcase', [lookupvar('word')]) } }

    it { is_expected.to contain_notify('HI').with_before('["Package[web]"]') }
  end

  context 'with a confdir' do
    let(:confdir) { '/etc/p' }
    let(:post_condition) { 'notify { $settings::ssldir: }' }

    it { is_expected.to contain_notify('/etc/p/ssl').and contain_notify(Puppet[:ssldir]) }
  end

  context 'with a shared context by its tag', high: true do
    include_examples 'a listener', 8080

    context 'and a let that builds on it' do
      let(:params) { super().merge(workers: 3, password: sensitive('x'), extra: [{ a: :undef }, ref('Package', 'web'), '$1']) }

      it { is_expected.to contain_file('config').with_content("port 8080\nworkers 3\n") }
      it { is_expected.to contain_notify('password').with_message(sensitive('x')) }
      it { is_expected.to contain_notify('extra').with_message([{ 'a' => nil }, 'Package[web]', '$1']) }
    end
  end

  context 'with a Hiera configuration' do
    let(:hiera_config) { 'spec/fixtures/hiera/hiera.yaml' }

    it { is_expected.to contain_class('web').with_workers(9) }
  end

  context 'with a port that is refused' do
    let(:params) { { port: 666 } }

    it { is_expected.to compile.and_raise_error(/Evaluation Error: .*That port is taken \(file: .*init.pp, line: 7, column: 21\) on node/) }
    it { is_expected.to raise_error(Puppet::ParseError, /taken/) }
    it { expect { is_expected.to compile }.to raise_error(/error during compilation/) }
  end

  context "with a module's own autorequire" do
    let(:post_condition) { "web_cert { 'a': key => '/etc/web' }" }

    it { is_expected.to contain_web_cert('a').that_requires('File[/etc/web]') }
  end

  context 'with resources whose titles are not their names' do
    let(:post_condition) do
      <<~PUPPET
        file { 'home': path => '/home/a' } -> package { 'tool': name => 'tool-2' } -> service { 'job': name => 'jobd' }
        file { '/home/a/b': }
      PUPPET
    end

    it { is_expected.to contain_package('tool').that_comes_before('Service[jobd]').that_requires('File[/home/a]') }
    it { is_expected.not_to contain_service('job').that_requires('Package[tool-2]') }
    it { is_expected.not_to contain_file('/home/a/b').that_requires('File[home]') }
    it { is_expected.not_to contain_class('::web') }
  end

  context 'with the name of a temporary file that does not exist' do
    let(:post_condition) { "file { '#{Dir.mktmpdir}/a': mode => 'often' }" }

    it { expect { catalogue.to_ral }.to raise_error(Puppet::Error, /mode/) }
  end

  context 'with a source and a schedule that an agent would not find' do
    let(:post_condition) { "file { '/a': source => 'puppet:///modules/web/none', schedule => 'none' }" }

    it { is_expected.to compile }
  end

  context 'FAILS' do
    it { is_expected.to contain_file('/etc/web/web.conf') }
    it { is_expected.not_to contain_file('config') }
    it { is_expected.to contain_file('config').with_content(/port 81/) }
    it { is_expected.to contain_file('config').without_content(/port 80/) }
    it { is_expected.to contain_file('config').without_content }
    it { is_expected.to contain_service('web').only_with(ensure: 'running') }
    it { is_expected.to contain_service('web').that_comes_before('File[config]') }
    it { is_expected.to contain_package('web').that_notifies('File[config]') }
    it { is_expected.to contain_exec('/bin/reload').that_requires('File[/etc/web]') }
    it { is_expected.to contain_file('config').that_requires('Package[none]') }
    it { is_expected.to have_file_resource_count(3) }
    it { allow_any_instance_of(Puppet::Provider).to receive(:exists?) and is_expected.to contain_file('other') }
    it { is_expected.to compile.and_raise_error(/./) }

    context 'with an invalid value in a resource whose autorequires are followed' do
      let(:post_condition) { "file { '/a': mode => 'often', require => Package['web'] }" }

      it { is_expected.to contain_file('/a').that_requires('Package[web]') }
    end

    {
      'a cycle' => "Service['web'] -> Package['web']", 'an invalid value' => "service { 'a': enable => 'perhaps' }",
      'a package that is required by its name' => "package { 'a': name => 'b' } notify { 'c': require => Package['b'] }",
      'a reference that only an agent would take' => "notify { 'c': require => File['/etc/web/'] }",
      'a provider that lacks a feature' => "package { 'a': ensure => purged, provider => gem }",
      'a provider that no module has' => "web_cert { 'a': provider => 'other' }",
      "an invalid value of a module's type" => "web_cert { 'a': bits => 'many' }",
      "a cycle through a module's autorequire" => "web_cert { 'a': key => '/etc/web' } -> notify { 'b': } -> File['/etc/web']"
    }.each do |fault, code|
      context "with #{fault}" do
        let(:post_condition) { code }

        it { is_expected.to compile.with_all_deps }
      end
    end
  end

  context 'PENDING' do
    it('expects a call inside Puppet') { expect(Puppet).not_to receive(:warning) and is_expected.to compile }
    it('rescues a part of Puppet that is missing') { expect { Puppet::Transaction }.to raise_error(NameError) }
    it('reads the log') { catalogue && expect(@logs.to_a).to(eq([])) }
    it('stubs a request') { require('webmock/rspec') && stub_request(:get, 'a') }
    it('seeds chance') { srand(1) and is_expected.to contain_file('other') }
    it('runs a program') { expect { `true` }.to raise_error(Exception) }
  end
end
