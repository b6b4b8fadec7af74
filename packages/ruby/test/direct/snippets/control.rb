case [1, 2]; in [a, b] then a + b; end
tries = 0; begin; tries += 1; raise 'x' if tries < 2; tries; rescue; retry; end
[[1, [2, 3, 4]], { a: 1, b: 'x' }, { a: 2 }, 5, 'text', nil, []].map { |v| case v; in [Integer => a, [_, *r]] then [a, r]; in { a: 1, **others } then others; in { a: } if a > 1 then a; in 1..3 | 5 then :small; in String | nil then :other; in [] then :none; end }
n = 1; { k: [1, 2] } => { k: [^n, m] }; [m, (1 in String), ({ a: 1 } in {}), ({ a: 1 } in { a:, **nil })]
def pick(x); y = [1, (x or return :none)]; y; end; [pick(nil), pick(2), [1, 2].map { |n| 10 + (n == 1 ? (next 0) : n) }]
i = 0; out = []; while true; i += 1; out << (i == 2 ? next : i > 3 ? break : i); end; out
def last; yield; ensure; return [$!.class]; end; [last { raise 'x' }, last { 1 }]
def inner(a, k: 0) = [a, k, yield]; def outer(...) = inner(...); def relay(&) = inner(0, &); [outer(1, k: 2) { 3 }, relay { 4 }]
class Base; def go(a, *r, z, k: 1, **o) = [a, r, z, k, o]; end; class Sub < Base; def go(a, *r, z, k: 2, **o) = super; end; Sub.new.go(1, 2, 3, j: 4)
i = 0; a = [0, 0]; s = Struct.new(:x).new; i, a[i], s.x, $Last = 1, 5, 6, 7; [a, s.x, $Last]
[{ a: 1, b: 2, a: 3 }, defined?(x = 1), defined?($never), defined?(1..2), __FILE__ == $0]
begin; NoSuchThing; rescue NameError => e; e.class; end
class Ghost; def method_missing(name, *args) = [name, args]; def respond_to_missing?(name, all) = name == :boo; end; [Ghost.new.boo(1), Ghost.new.respond_to?(:boo), Ghost.new.respond_to?(:no)]
class Coin; attr_reader :n; def initialize(n) = @n = n; def ==(other) = n == other.n; end; a, b = Coin.new(1), Coin.new(1); [[a].include?(b), [a] == [b], a != b, { a => 1 }[a], { a => 1 }[b], [a, b, a].uniq.size, (a.zork rescue $!.class)]
[-> { [1].freeze << 2 }, -> { {}.freeze[1] = 2 }, -> { Object.new.freeze.instance_variable_set(:@a, 1) }].map { |change| begin; change.call; rescue FrozenError; :frozen; end }
