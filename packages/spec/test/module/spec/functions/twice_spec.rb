require 'spec_helper'

describe 'web::twice' do
  it { is_expected.not_to be_nil }
  it { is_expected.to run.with_params(2).and_return(4) }
  it { is_expected.to run.with_params(2).with_lambda { |number| number + 1 }.and_return(5) }
  it { is_expected.to run.with_params('a').and_raise_error(ArgumentError, /expects an Integer value, got String/) }
  it { is_expected.to run.with_params(101).and_raise_error(RangeError, 'too large') }
  it { expect(subject.execute(3)).to eq(6) }

  context 'FAILS' do
    it { is_expected.to run.with_params(2).and_return('4') }
    it { is_expected.to run.with_params(101) }
    it { is_expected.to run.with_params(101).and_raise_error(ArgumentError) }
  end
end

describe 'web::missing' do
  it { is_expected.to be_nil }
end

describe 'web::declare' do
  context 'with a file whose title is not its path' do
    let(:pre_condition) { "file { 'a': path => '/a' }" }

    it { expect(catalogue).to contain_file('/a') }
  end

  it 'leaves its resources in the catalogue' do
    %w[a b].each { |name| subject.execute(name) }
    expect(-> { catalogue }).to contain_notify('a').and contain_notify('b')
  end
end

describe 'web_greeting' do
  it 'sees a mocked variable' do
    allow(scope).to receive(:lookupvar).and_call_original
    allow(scope).to receive(:lookupvar).with('::who').and_return('you')
    is_expected.to run.and_return('hello you')
  end

  context 'with a fact' do
    let(:facts) { { who: 'you' } }

    it { expect(Puppet::Parser::Functions.function('web_greeting')).to eq('function_web_greeting') }
    it { expect(PuppetlabsSpec::PuppetInternals.scope.function_web_greeting([])).to eq('hello you') }

    it 'sees a mock of Ruby' do
      expect(File).to receive(:exist?).with('/etc/greeting').and_return(true)
      is_expected.to run.and_return('from a file')
    end

    context 'FAILS' do
      it 'would pass if the mock were left aside' do
        allow(File).to receive(:exist?).and_return(true)
        is_expected.to run.and_return('hello you')
      end

      it 'makes a call that is forbidden' do
        expect(File).not_to receive(:exist?)
        is_expected.to run
      end
    end

    context 'PENDING' do
      it 'expects a call that only Puppet would make' do
        expect(Puppet::Util).to receive(:benchmark)
        is_expected.to run
      end
    end
  end
end

describe 'web::read' do
  let(:file) { Tempfile.new.tap { |made| made.write('port: 80') && made.flush } }

  it { is_expected.to run.with_params(file.path).and_return('port' => 80) }

  it 'sees a mock of a method that a prepended module has too' do
    expect(YAML).to receive(:safe_load).once.and_call_original
    is_expected.to run.with_params(file.path).and_return('port' => 80)
  end

  it 'sees a mock of its own method' do
    allow(subject.func).to receive(:text_of).and_return('port: 81')
    is_expected.to run.with_params('/none').and_return('port' => 81)
  end

  it 'has its types checked under a mock' do
    allow(subject.func).to receive(:text_of).and_return('a string')
    is_expected.to run.with_params(1).and_raise_error(ArgumentError, /expects a String value/)
    is_expected.to run.with_params('/none').and_raise_error(Puppet::Error, /wrong type/)
  end

  it 'warns once, and calls a function of the compiler' do
    expect(Puppet).to receive(:warning).with('EMPTY').once
    allow(File).to receive(:read).and_return('')
    2.times { subject.execute('/none') }
  end
end

describe 'web::remember' do
  it 'finds the file that an earlier call wrote' do
    expect(%w[first second].map { |text| subject.execute(text) }).to eq(%w[first first])
  end
end

describe 'web::declare' do
  context 'PENDING' do
    it('hands a temporary file to Puppet code') { is_expected.to run.with_params(Dir.mktmpdir) }
  end
end
