[(1..).each_slice(2).first(2), (1..).find { _1 > 3 }, [1, 2].cycle.take(5), %w[a b c].zip(1..), 1.step(by: 3).first(2)]
[(1..Float::INFINITY).lazy.map { _1 * 2 }.select { _1 % 3 == 0 }.reject(&:zero?).drop(1).take(2).to_a, [1, nil].lazy.filter_map { _1 }.first]
log = []; e = Enumerator.new { |y| log << 1; y << :a; log << 2; y.yield(:b, :c); log << 3 }; [e.first, e.map { |x| x }, e.to_a, log]
e = %w[a b].each_with_index; [e.flat_map { |x| x }, e.select { |x| x }, e.count { |x| x == 'a' }, e.next, e.peek, e.size]
[[1, 2, 4, 5].chunk(&:even?).to_a, [1, 2, 4].slice_when { _2 > _1 + 1 }.to_a, %w[a # b].slice_before(/#/).to_a, [1, 2, 3].slice_after(&:even?).to_a]
[[1, 2, 3].combination(2).to_a, [1, 2].permutation.to_a, [1, 2].values_at(0, 1..3), [1].union([2], [1, 3]), %w[bb a ccc].max_by(2, &:size), [3, 1].minmax_by { -_1 }]
a = [1, 2, 1, 3]; a.delete_if { |x| a.count(x) > 1 }
a = [1, 2, 3, 4]; a.select! { |x| break if x == 3; x.even? }; a
a = [1]; [a.find { |x| a << x + 1; x > 2 }, a, [1].fill(2, 3) { _1 }, [].tap { _1[2, 0] = 5 }, [1].delete(2) { :none }]
h = { a: 1, b: 2 }; h.transform_values! { _1 + h[:a] }; h.reject! { |_, v| v == h.size }; h
h = {}; same = h; h.default = 0; same[:n] += 1; [h, h.default, { a: 1 }.transform_keys(a: :b), h > {}, %i[n x].map(&h)]
[(1.0..2.0).step(0.5).to_a, 1.step(2, 0.3).to_a, (1...9).max, (1.5..3).min, ('a'..'e').last(2), Range.new(1, 3, true), { (1..2) => 1 }[1..2]]
[12.gcd(18), 4.lcm(6), 1234.digits, 2.pow(9, 7), -7.remainder(2), 7.5.divmod(2), 1234.5.round(-2), 1.26.truncate(1), 233.chr('UTF-8')]
['a;b;'.lines(';'), 'aabbcc'.tr_s('ab', 'x'), 'hello'.count('a-y', '^l'), 'é'.unicode_normalize(:nfd).size, "a\0\n".dump, 'abc'.sum]
