s = 'héllo Wörld😀'; [s.size, s.bytesize, s.upcase, s.downcase, s.capitalize, s.reverse, s.chars.last, s.codepoints, s.ord, s.chr, s.ascii_only?, s.valid_encoding?, 'aB'.swapcase]
s = 'héllo😀!'; [s[1], s[-2], s[7], s[7, 1], s[8, 1], s[1, 3], s[1..], s[..-3], s[2...2], s[9..], s[1, -1], s['ll'], s['z'], s[/l+/], s[/(h)(.)/, 2], s.slice(0, 2)]
[" \ta b\n\0", "a\r\n", "a\n\n", "a\r", ''].map { |s| [s.strip, s.lstrip, s.rstrip, s.chomp, s.chomp(''), s.chomp('a'), s.chop, s.empty?] }
['ab'.ljust(5, 'xy'), 'ab'.rjust(5), 'ab'.center(7, '12'), 'abc'.ljust(1), 'ab' * 2, 'a' + 'b', '%s-%03d' % ['a', 4], '%.1f' % 2.25, '%s' % :a, '%s' % nil]
[format('%<a>5s %{b} %<c>.2f', a: :x, b: [1], c: 1), sprintf('%x %o %b %+d %e %%', 255, 8, 5, 1, 1.5), '%-4s|%s' % [true, { a: 1 }]]
['12abc', ' -3', '+4_5', '1__2', 'x', '0x1A', '0b11', '99999999999999999999', '1e3', '1.5.2', '.5', '1.', '-.5e-1x', ''].map { |s| [s.to_i, s.to_i(16), s.to_i(2), s.hex, s.to_f] }
['0644'.oct, '789'.oct, 'zz'.to_i(36), Integer('0x1f'), Integer(' 12 '), Integer('11', 2), Integer(3.9), Integer('z', exception: false), Float('1e3'), Float(2), String(nil), Array(nil), Array(1..2), Array({ a: 1 }), Array('a')]
['a b  c'.split, ' a b'.split(' '), 'a,b,,'.split(','), 'a,b,,'.split(',', -1), 'a,b,c'.split(',', 2), 'abc'.split(''), 'a1b'.split(/(\d)/), ''.split(',')]
["a\nb\r\n\nc".lines, "a\r\nb\n".lines(chomp: true), "a\nb".each_line.to_a, 'ab'.each_char.map(&:upcase), 'ab'.each_byte.to_a, ''.lines]
s = 'a.b.c'; [s.index('.'), s.index('.', 2), s.index(/c/), s.index('z'), s.index('', 5), s.index('', 6), s.rindex('.'), s.partition('.'), s.partition(/b/), s.rpartition('.'), s.partition('z'), s.rpartition('z')]
s = 'app.conf'; [s.include?('p.'), s.start_with?('x', 'app'), s.start_with?(/p/), s.end_with?('conf'), s.delete_prefix('app'), s.delete_suffix('x'), s =~ /c/, s !~ /c/, s.match?('p+'), s.match(/(z)?c/).to_a, s.match(/c/) { |m| m.pre_match }]
['a-b-c'.sub('-', '+'), 'a-b'.gsub(/(\w)/, '<\1\0\\\\>'), 'ab'.gsub(/./) { |c| c.upcase + $~.post_match }, 'cat'.gsub(/[ac]/, 'a' => 1), 'a.b'.gsub('.', '\&\&'), "a\nb".gsub(/^/, '#'), 'ab'.gsub(/(?<x>a)/, '\k<x>!'), $1]
found = []; 'a=1 b=2'.scan(/(\w)=(\d)/) { |k, v| found << [k, v, $1] }; [found, 'a1b22'.scan(/\d+/), 'ab'.scan(/(a)|(b)/), 'aXa'.scan('a')]
['hello'.tr('el', 'ip'), 'hello'.tr('a-y', 'b-z'), 'hello'.tr('^l', '*'), 'a-b'.tr('-', '_'), 'a.b-c'.tr('.-', '_'), 'a\\b'.tr('\\', '/'), 'a^b'.tr('^', ''), 'hello'.delete('l-o'), 'hello'.count('^l'), 'aa  bb'.squeeze, 'aa  bb'.squeeze(' ')]
%w[a az Zz zz a9 1.9 1.9.9 a-9 -9 x09 Az99].map(&:succ) + [('a'..'e').to_a, ('08'..'11').to_a, ('9'..'11').to_a, ('y'...'ab').to_a, 'aa'.upto('ac').to_a]
['a' < 'B', 'a' <=> 'b', 'a'.casecmp('A'), 'a'.casecmp?('B'), 'a'.casecmp(1), 'b'.between?('a', 'c'), 'z'.clamp('a', 'c'), "q\"\#{}\n\x01é".inspect]
%i[a a? a= + [] <=> @a A].map(&:inspect) + [:'a-b', :'', :'1', :default, 'a'.to_sym, :a.to_s, :ab.size, :ab.upcase, :ab[0], :ab =~ /b/, :a.to_proc.class, :ab.start_with?('a')]
m = 'on 2024-02'.match(/(?<y>\d+)-(?<m>\d+)/); [m[0], m[1], m[:m], m['y'], m[-1], m[1..], m.captures, m.named_captures, m.names, m.to_s, m.size, m.values_at(1, 2), m.string]
[Regexp.new('a.', Regexp::IGNORECASE), Regexp.new(/a/), Regexp.escape('a.b c-*'), Regexp.union('a.', /b/i), Regexp.union([]), /a/m.to_s, /a/.source, /a/ === 1, /a/ === :a, /a/.match(nil), /a/.match?('ba'), /a/ =~ 'éa']
# Changes in place
s = +'a'; s << 'b' << 'c'; s.concat('d'); s.prepend('_'); s.insert(1, '-'); s.insert(-1, '.'); s += '!'; s << '?'; s
s = 'a b '.dup; [s.strip!.dup, s.strip!, s.gsub!(/x/, ''), s.sub!(/(a)/) { $1.upcase }.size, s.tr!(' ', '_').size, s.downcase!.size, s.chomp!, s]
s = String.new('hello'); s[0] = 'J'; s[1, 2] = 'E'; s['o'] = '0'; s[/l/] = 'L'; [s.slice!(0), s.slice!(-2..), s.dup, s.replace('x').size, s.clear]
@text = "#{1}"; [2, 3].each { |n| @text << n.to_s if @text.size < 5 }; @text
[%w[a b].each_with_object(+'') { |item, text| text << item << ';' }, 'a'.dup.upcase!, %w[a].each { |s| s.downcase! }, %w[a b].join << "\n"]
def build(n); out = ''; n.times { |i| out << "#{i}" }; out; end; [build(2), build(3)]
s = 'abc'.dup; case s when Array then s.clear when String then s.gsub!('b', '') end; s
['%p %-6p|%s%%' % [[1, :a], :b, 2], 'a\\b/c'.tr('\\/', '_'), 'a.b-c'.delete('\.\-'), ('ab' =~ /(a)(x)?/ && [$+, defined?($1), defined?($2)])]
