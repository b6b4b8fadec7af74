[[7, 2], [-7, 2], [7, -2], [7.5, 2], [-7, 2.0], [2**53, 3], [-2**64, 7]].map { |a, b| [a + b, a - b, a * b, a / b, a % b, a <=> b, a >= b, a.div(b)] }
[9007199254740991 + 2, 94906267 * 94906267, 0 * -1, 2**10, 2.0**3, (-2)**3, 7.divmod(-2), 7.fdiv(2), 1 / 0.0, -1.abs, -1.5.abs, -(2**64), 0.1 + 0.2]
[5 & 3, 5 | 3, 5 ^ 3, ~5, 1 << 70, -9 >> 1, 5[2], 255.bit_length, 255.to_s(2), -255.to_s(16), 65.chr, 1.succ, 1.pred, 3.odd?, 3.even?]
[0, 1, -1.5, 0.0].map { |n| [n.zero?, n.nonzero?, n.positive?, n.negative?, n.integer?, n.finite?, n.to_f, n.to_i, n.clamp(0, 1), n.between?(0, 2)] }
[2.5, -2.5, 2.675, 1.005, 0.285, 12345.6789, 291.39999999999998].map { |f| [f.round, f.floor, f.ceil, f.truncate, f.round(2), f.floor(1), f.ceil(2)] }
[1250, -1250, 1234, 5].map { |n| [n.round, n.round(-2), n.floor(-2), n.ceil(-2), n.truncate(-1), n.round(2)] }
[1e15, 1e16, 0.0001, 0.00001, Float::INFINITY, (0 / 0.0).nan?, 0 / 0.0 < 1, Math.sqrt(2), Math.log2(1024), Math.log10(1000), Math::PI]
[3.times.to_a, 1.upto(3).map { |n| n }, 3.downto(1).to_a, 1.step(10, 4).to_a, 2.times { 0 }]
r = 1...10; [r.to_a, r.first, r.last, r.first(2), r.size, r.min, r.max, r.sum, r.step(3).to_a, r.include?(9.5), r.cover?(10), r === 'a', r.exclude_end?, r.to_s, r == (1...10), (1..), (..2), (3..1).to_a, ('a'..'z').include?('bb'), r.each_slice(4).to_a]
r = Random.new(42); [r.rand(100), r.rand, r.rand(5..9), Random.new(2**100).rand(10**25), (1..9).to_a.shuffle(random: Random.new(1)), %w[a b c].sample(random: Random.new(3))]
srand(7); [rand(1000), [1, 2, 3, 4].shuffle, srand(1), Puppet::Util.deterministic_rand(9, 60)]
[(1..).first(2), ('a'..'zzzzzzzz').take(2), (1..3).first(0)]
[2**-2, 3 * 10**-1, 1.5 * 2**-1, (Rational(7, 2) - 1).round, Rational(-7, 2).floor, 10.quo(4).to_f, 1 == 2.to_r / 2, 1 < Rational(3, 2), "#{Rational(2, -4)}"]
[0.00001.round(2), Math.log2(2**64), ((1..10) % 3).to_a]
