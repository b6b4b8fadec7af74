require 'spec_helper'

describe 'web_cert' do
  let(:title) { 'a' }

  it { is_expected.to be_valid_type.with_parameters('key').with_properties(:bits).with_set_attributes(bits: '2048') }

  context 'FAILS' do
    it { is_expected.to be_valid_type.with_properties('key') }
    it { is_expected.to be_valid_type.with_set_attributes(bits: 'many') }
  end
end
