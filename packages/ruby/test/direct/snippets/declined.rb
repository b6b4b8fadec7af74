# What the direct engine cannot know exactly, and so must leave to CRuby.
(@dns << 'c') rescue $!.class
([1].freeze << 2) rescue $!.class
h = { a: 1 }; h.each { h[:b] = 2 } rescue $!.class
'a'.equal?('a')
1.5.rationalize
'a,b,c'.split(/,+/, 2); $~
require 'json'; JSON.parse('{') rescue $!.message
scope.call_function('notice', ['only once']); 1.5.rationalize
String.new(capacity: 8)
a = +'x'; list = [[a]]; a << 'y'; list
a = +'x'; list = [a].rotate; a << 'y'; list
def keep(*all); @all = all; end; a = +'x'; keep(a); a << 'y'; @all
list = 'a b'.split; first = list.min; list[0] << 'y'; first
h = { k: 'a' }; a = h.delete(:k); b = [a].uniq; a << 'y'; b
('abc'.freeze.strip!) rescue $!.class
