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

  context 'PENDING' do
    let(:facts) { { who: 'you' } }

    it('hands over a temporary file') { is_expected.to run.with_params(Dir.mktmpdir) }

    it 'would pass for the wrong reason' do
      allow(File).to receive(:exist?).and_return(true)
      is_expected.to run.and_return('hello you')
    end
  end
end
