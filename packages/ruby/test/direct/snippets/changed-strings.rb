# Strings that Ruby made, changed in place.
a = +'x'; b = a; a << 'y'; b
a = +'x'; list = [a]; a << 'y'; list
list = [+'x']; list[0] << 'y'; list
list = [+'x ']; list.each(&:strip!); list
def add(text); text << 'y'; end; a = +'x'; add(a); a
a = +'x'; b = a.to_s; a.upcase!; b
s = 'a'; [s + (s << 'b'), "#{s}#{s << 'c'}", s == (s << 'd'), s.sub('a', s << 'e')].map(&:dup)
s = 'a'; [s, s << 'b', { k: s, j: s << 'c' }]
def both(a, b) = a + b; s = 'a'; both(s, s << 'b')
def grow = (@s << 'b'); @s = 'a'; @s + grow
s = 'a'; t = s + [1].each { s << 'b' }.join; [s, t]
out = []; " a \n b ".split("\n").each { |line| line.strip!; out << line }; out
lines = " a \n b ".lines; lines.each(&:strip!); lines.map! { |line| line << '!' }; lines
"a\nb\n".each_line.to_a; seen = []; "a\nb\n".each_line { |line| line.chomp!; seen << line }; seen
key, value = 'k= v '.split('='); value.strip!; key.upcase!; [key, value]
'a1' =~ /(\w)(\d)/; letter = $1; letter.upcase!; [letter, $1]
h = {}; %w[a b a].each { |k| h[k] ||= ''; h[k] << k }; h
h = Hash.new { |all, k| all[k] = +'' }; %w[a b a].each { |k| h[k] << k }; h
def made(n) = "n#{n}"; text = made(1); text << '!'; text.gsub!(/\d/) { |digit| digit << '0' }; text
def write(out, items) = items.each { |item| out << item.to_s << ',' }; out = String.new; write(out, [1, 2]); out.chop!; out
class Page; def initialize = @out = ''; def add(x) = (@out << x; self); def text = @out; end; p = Page.new.add('a'); p.text << 'b'; p.add('c').text
[%w[a b].inject('') { |all, x| all << x }, %w[a b].each_with_object(+'') { |x, all| all.prepend(x) }, 'a'.dup.tap { |s| s << 'b' }]
words = %w[a b].map { |word| word * 2 }; words.select { |word| word > 'b' }.each(&:upcase!); words.last << '.'; words.join(' ')
k = 'a'; h = {}; h[k] = 1; k << 'b'; h[k] = 2; h
s = 'a'.dup; t = s; s.freeze; [t.frozen?, (t << 'b' rescue $!.message), +t << 'c']
def twice(s) = (yield s; yield s; s); twice('a') { |s| s << 'b' }
def closed; s = 'a'; s; ensure; s << 'b'; end; closed
add = ->(s) { s << 'x' }; s = ''; add.call(s); case s when 'x' then s << 'y' end; s
a = +''; all = [1, 2].map { |n| a << n.to_s }; all
def trim(a, b) = { text: b }.tap { |h| h[:text].chop! }; words = 'trim a b/'.split; [send(*words), [*words, *words[0]]]
