# What the direct engine cannot know exactly, and so must leave to CRuby.
a = +'x'; b = a; a << 'y'; b
a = +'x'; list = [a]; a << 'y'; list
list = [+'x']; list[0] << 'y'; list
list = [+'x ']; list.each(&:strip!); list
def add(text); text << 'y'; end; a = +'x'; add(a); a
a = +''; [1, 2].map { |n| a << n.to_s }
a = +'x'; b = a.to_s; a.upcase!; b
(@dns << 'c') rescue $!.class
([1].freeze << 2) rescue $!.class
h = { a: 1 }; h.each { h[:b] = 2 } rescue $!.class
'a'.equal?('a')
case [1, 2]; in [a, b] then a + b; end
2**-1
'a,b,c'.split(/,+/, 2); $~
require 'json'; JSON.parse('{') rescue $!.message
scope.call_function('notice', ['only once']); 2**-1
tries = 0; begin; tries += 1; raise 'x' if tries < 2; tries; rescue; retry; end
String.new(capacity: 8)
