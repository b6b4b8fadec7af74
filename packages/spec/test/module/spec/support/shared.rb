shared_examples 'a listener' do |port|
  it { is_expected.to contain_file('config').with_content(/^port #{port}$/) }
end

shared_context 'on a high port', high: true do
  let(:params) { { port: 8080 } }
end

RSpec::Matchers.define :have_lines do |*lines|
  match { |text| (lines - text.lines(chomp: true)).empty? }
  chain(:only) { @only = true }
end
