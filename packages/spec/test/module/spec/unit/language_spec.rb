require 'spec_helper'

describe 'web', type: :class do
  context 'with hooks' do
    order = []
    before(:all) { @once = (order << :all).size }
    around { |example| (order << :around) && example.run }
    before { order << :outer }
    after { order << :after }

    context 'inside' do
      before { order << :inner }
      let!(:eager) { order << :let }

      it { expect(order).to eq(%i[all around outer inner let]) }
      it { expect([@once, order.count(:after)]).to eq([1, 1]) }
    end
  end

  context 'with a named subject' do
    subject(:list) { [3, 1] }

    its(:size) { is_expected.to eq(2) }
    it { expect(list).to equal(subject) }
    it { is_expected.to contain_exactly(a_value < 4, 3).and all(be_an(Integer)).and start_with(3) }
    it { is_expected.not_to be_empty }
    it { expect { list << 2 }.to change { list.size }.by(1) }
    it { list.first.should == 3 }
  end

  it { expect({ a: 'one', b: [1] }).to match(a: /on/, b: [be_between(0, 2)]).and have_key(:a) }
  it { expect { print 'a' }.to output('a').to_stdout }
  it('is left out', if: false) { raise }
  it('has its own tags', high: true) { expect(params).to eq(port: 8080) }

  it 'has doubles' do
    client = double(name: 'a')
    expect(client).to receive(:get).with(/path/, anything).twice.and_return(1, 2)
    expect([client.name, client.get('/path', 0), client.get('/path', 1)]).to eq(['a', 1, 2])
  end

  it { expect('ab').to respond_to(:size).with(0).arguments.and match(/(a)(b)/).with_captures('a', 'b') }
  it { expect({ a: 1 }).to contain_exactly([:a, 1]) }
  it { expect { |probe| [1, 2].each(&probe) }.to yield_successive_args(1, 2) }

  context 'FAILS' do
    it { expect('ab').to respond_to(:size).with(1).argument }
    it { expect('ab').to match(/(a)(b)/).with_captures('b', 'a') }
    it { expect { |probe| [1, 2].each(&probe) }.to yield_with_args(1) }
    it { expect(nil).not_to be > 1 }
    it { expect(1).not_to have_attributes(missing: 1) }

    context 'with a let in a hook around the group' do
      let(:value) { 1 }
      before(:all) { value }

      it { expect(value).to eq(1) }
    end

    it { expect([1, 2]).not_to include(1, 3) }
    it { expect([1, 1]).to contain_exactly(1, 2) }
    it { expect(1).to eql(1.0) }
    it { expect { raise 'a' }.to raise_error(ArgumentError) }
    it { expect { raise 'a' }.not_to raise_error }
    it { expect('a').to have_lines('b') }
    it { expect(double).to receive(:never_called) }
    it('is fixed') { pending }
    it('gathers failures', :aggregate_failures) { [2, 3, 1].each { |number| expect(number).to eq(1) } }

    context 'after a hook that raises' do
      before(:all) { raise 'early' }

      it { expect(1).to eq(1) }
    end
  end

  context 'PENDING' do
    it 'has no body'
    xit('is crossed out') { raise }
    it('skips') { skip 'later' }
    it('is known to fail') { pending('a fault'); raise }
    context('is skipped whole', skip: 'why') { it { raise } }
  end
end
