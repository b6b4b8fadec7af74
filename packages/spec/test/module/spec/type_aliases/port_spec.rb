require 'spec_helper'

describe 'Web::Port' do
  it { is_expected.to allow_values(1, 65_535) }
  it { is_expected.not_to allow_value('80') }

  context 'FAILS' do
    it { is_expected.to allow_values(1, 0) }
  end
end
