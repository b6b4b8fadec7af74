module Loud; def hi = super.upcase; end; class Greeter; prepend Loud; def hi = 'hi'; end; [Greeter.new.hi, Greeter.new.is_a?(Loud)]
module Outer; module Inner; X = 1; end; end; [Outer.const_get('Inner::X'), Outer.const_defined?('Inner::Y'), Kernel.const_get('Float::INFINITY')]
c = Class.new { @n = 1; class_variable_set(:@@k, 2); define_method(:one, -> { 1 }); private; attr_reader :hid }; [c.class_variable_get(:@@k), c.new.one, c.new.respond_to?(:hid)]
m = Module.new { def two = 2 }; o = Object.new.extend(m); o.instance_variable_set(:@a, 1); [o.two, o.instance_variables, o.remove_instance_variable(:@a)]
def twice(n) = n * 2; m = method(:twice); [[1].map(&m), m.call(2), m.arity, m.name, (m >> m).call(1), ->(a, b = 1) {}.arity, proc { |a, b| }.arity, proc {}.lambda?]
s = Struct.new(:a, :b, keyword_init: true).new(a: [1]); s[:b] = 2; t = s.dup; t.b = 3; [s.to_h, s.dig(:a, 0), t.to_a, s == t, [s, s.dup].uniq.size, s.each_pair.to_a, s.instance_variable_get(:@a)]
s = Struct.new(:a, :b).new(1, 2); [s, s.map { _1 + 1 }, (s in { a: 1 }), (s in [_, 2])]
class Walk; include Enumerable; def each; return to_enum(:each) unless block_given?; yield 1; yield 2; end; end; [Walk.new.each.with_index.to_a, Walk.new.first, Walk.new.each_slice(1).to_a]
[puts('a', [1]), print(1), p(1), p(1, 2), warn('x'), $stderr.puts('y'), STDERR.print('z'), $stdout.write('é')]
begin; begin; { a: 1 }.fetch(:b); rescue KeyError => e; raise ArgumentError, e.key.inspect; end; rescue => f; [f, f.cause.class]; end
[5.clamp(..3), 5.clamp(1, nil), [].frozen?, loop.with_index { |_, i| break i if i > 1 }]
module Sorted; def self.extended(h) = h.replace(h.sort.to_h); def each_pair = :own; end; h = { 'b' => 1, 'a' => 2 }.extend(Sorted); [h, h.each_pair, h.class, h.is_a?(Sorted), h.dup.is_a?(Sorted), h.to_yaml]
require 'resolv'; module Short; def to_s = 'short'; end; Kernel.const_get('Resolv::IPv6').prepend(Short).name
