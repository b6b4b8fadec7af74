require 'spec_helper'

describe 'www.example.com' do
  it { is_expected.to contain_class('web') }
end

describe 'db.example.com' do
  it { is_expected.not_to contain_class('web') }
end
