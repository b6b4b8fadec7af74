[1, -2, 0x1f, 0b11, 0o17, 017, 1_000, 4294967296, 9007199254740993, 2**70, 1.5, -0.0, 1e20, ?a, :b, :"c d", nil, true]
[%w[a b], %i[c d], 'it\'s', "tab\t\u00e9\x41\e", "a" "b#{1}", :"x#{2}", __LINE__, __FILE__]
x = <<~TEXT⏎  one #{1 + 1}⏎    two⏎TEXT⏎x
a = 1; { a:, 'b' => 2, **{ c: 3 }, "d": 4 }
a, (b, c), *d, e = 1, [2, 3], 4, 5, 6; [a, b, c, d, e]
a, b = 1; *c, d = []; e, = [7, 8]; f, *g = nil; [a, b, c, d, e, f, g]
a, b = 1, 2; a, b = b, a; h = {}; h[:x], @y = a, b; [h, @y]
a = *1..3; b = *nil; [a, b, [*a, *{ k: 1 }, *'s']]
a = nil; a ||= 1; a &&= a + 1; a += 3; a *= 2; @b ||= []; @b << a; $some_global ||= 4; [a, @b, $some_global]
h = { n: 1 }; h[:n] += 1; (h[:list] ||= []) << 2; h[:none] &&= 3; [h, (h[:k] = 9)]
[nil&.size, 'ab'&.size, (1 if false), (2 unless false), (not true), (nil or 3), (nil and 4), 0 ? 'y' : 'n']
[1, 'a', :s, 2.5, nil, [1], 50, 'xyz'].map { |v| case v when 1, *[nil] then :one when /y/ then $~[0] when String, Symbol then :text when 10..99 then :big when ->(x) { x == [1] } then :list else :other end }
case when false then 1 when nil then 2 else 3 end
i = 0; out = []; while i < 9; i += 1; next if i.odd?; break if i > 6; out << i; end; out
i = 0; begin; i += 1; end while false; i += 2 until i > 4; i
for a, b in { x: 1, y: 2 }; last = [a, b]; end; [last, a]
[[1, 2, 3].each { |n| break n * 10 if n == 2 }, [1, 2].map { |n| next 0 if n == 1; n }, loop { break 5 }]
def first_even(list); list.each { |n| return n if n.even? }; :none; end; [first_even([1, 4]), first_even([])]
def pick(a); b = if a then 1 else return 2, 3 end; b; end; [pick(true), pick(false)]
def m(a, b = a * 2, *c, d, e: 5, f:, **g, &h); [a, b, c, d, e, f, g, h&.call]; end; [m(1, 2, f: 3), m(1, 2, 3, 4, f: 5, z: 6) { 7 }]
def opts(h = {}, k: 1); [h, k]; end; [opts({ k: 2 }), opts(k: 2), opts(**{})]
def twice; block_given? ? [yield(1), yield(2, 3), yield([4, 5])] : __method__; end; [twice, twice { |a, b| [a, b] }, twice { |a| a }, twice { |a,| a }, twice { |*a| a }]
[[1, [2, 3]]].map { |a, (b, c), d = 4| [a, b, c, d] } + [[1, 2]].map { _1 + _2 } + [[1, 2]].map { |_, _| 0 }
x = 1; add = ->(n = 1) { x += n }; add.call; add.(2); add[3]; [1].each { |y; x| x = y }; x
[1, 2].map { |n| -> { n } }.map(&:call) + [lambda { return 1; 2 }.call, proc { |a, b| [a, b] }.call([1]), Proc.new { 3 }.call]
log = []; begin; log << 1; raise ArgumentError, 'x'; rescue TypeError; log << 2; rescue ArgumentError => e; log << e.message << $!.class; else; log << 3; ensure; log << 4; end; log
def tidy(log); return :early; ensure; log << :ensured; end; log = []; [tidy(log), log, (Integer('z') rescue -1), begin; 1; rescue; 2; else; 3; end]
begin; begin; raise 'a'; rescue => e; raise; end; rescue RuntimeError => f; [e.equal?(f), f.to_s]; end
[catch(:out) { [1, 2].each { |n| throw :out, n }; 0 }, catch(:unused) { 7 }]
a = 1; @b = nil; [defined?(a), defined?(@b), defined?(@c), defined?(zork), defined?(scope), defined?(String), defined?(Zork), defined?(Zork::A), defined?(a.size), defined?(a.zork), defined?(self), defined?(yield), defined?('s')]
'k=v' =~ /(\w)=(\w)/; [$1, $2, $3, $&, $`, $', $~[0], Regexp.last_match(1)]
if /(?<year>\d+)-(?<month>\d+)?/ =~ 'x 2024-' then [year, month] end
def inner; 'b' =~ /b/; end; 'a' =~ /a/; inner; $&
n = 2; [/a{#{n}}#{/b/i}/x, %r{a/b}]
module Shapes; SIDES = 4; def self.sides; SIDES; end; class Square; attr_accessor :size; def initialize(size); @size = size; end; def to_s; "#{SIDES}x#{size}"; end; end; end; s = Shapes::Square.new(2); s.size += 1; ["#{s}", s.dup.size, Shapes.sides, s.is_a?(Shapes::Square), s.respond_to?(:size), s.respond_to?(:zork), s == s.dup]
module Loud; def speak(w); super.upcase; end; end; class Base; def speak(w); w; end; end; class Kid < Base; include Loud; def speak(w); super("#{w}!"); end; end; [Kid.new.speak('a'), Kid < Base, Kid.superclass == Base]
class Counter; @@all = 0; @own = 5; class << self; attr_reader :own; def all; @@all; end; end; def add; @@all += 1; end; private; def hidden; 1; end; end; 2.times { Counter.new.add }; [Counter.all, Counter.own, Counter.new.respond_to?(:hidden), Counter.new.send(:hidden)]
module Tools; module_function; def twice(n); n * 2; end; end; module Hook; def self.included(base); base.extend(Tools); end; end; class Hooked; include Hook; alias same itself; end; [Tools.twice(2), Hooked.send(:twice, 3)]
k = Class.new { %w[a b].each { |n| define_method(n) { |x| n * x } } }; [k.new.a(2), k.new.public_send('b', 1), 5.instance_eval { self + 1 }, 1.instance_exec(2) { |n| self + n }]
class Oops < StandardError; def initialize(what = 'default'); super("oops #{what}"); end; end; [(raise Oops rescue $!.message), (raise Oops, 'x' rescue $!.message), (raise TypeError rescue $!.message)]
class Level; include Comparable; attr_reader :n; def initialize(n); @n = n; end; def <=>(o); n <=> o.n; end; end; [Level.new(1) < Level.new(2), Level.new(1) == Level.new(1), [Level.new(3), Level.new(2)].min.n]
class Bag; include Enumerable; def each; yield 2; yield 1; end; end; [Bag.new.sort, Bag.new.map { |n| n + 1 }, Bag.new.include?(2)]
pair = Struct.new(:a, :b) { def sum; a + b; end }; x = pair.new(1, 2); x.b = 5; [x.sum, x.to_a, x.to_h, x[:a], x == pair.new(1, 5)]
[1.then { |n| n + 1 }, 2.tap { |n| n + 1 }, [1, 2].map(&method(:String)), 3.itself, 1.instance_of?(Numeric), nil.to_a, nil.to_s, nil.inspect, true & nil, false | 1, true ^ true, true =~ /t/]
[1.equal?(1), [].equal?([]), 1.eql?(1.0), 1 == 1.0, :a == :a, :a == 'a', [1] <=> [1, 0], 1 <=> 'a', nil <=> nil, :a <=> :b, [1].freeze.frozen?, 1.frozen?]
['a', 1, 1.0, :a, nil, true, [], {}, 1..2, /a/, String].map { |v| [v.class, v.is_a?(Comparable), v.is_a?(Enumerable), v.is_a?(Object)] }
['a', 1, nil, [], {}, true].map { |v| %i[each to_str unwrap to_a size puts].map { |name| v.respond_to?(name) } }
[@os['family'], @mtu_br_int, @absent, instance_variable_get('@dns'), scope['dns'], scope.lookupvar('::os'), has_variable?('os'), has_variable?('absent'), scope.exist?('dns'), instance_variables.include?(:@os), file]
[scope.call_function('upcase', ['a']), scope.function_sprintf(['%02d', 3]), scope.call_function('map', [[1, 2]]) { |n| n * 2 }, scope.function_notice(['hi']), catch(:undefined_variable) { scope['absent']; 1 }]
[(scope.call_function('fail', ['no']) rescue $!.class), (scope.call_function('map', [[1]]) { raise IOError } rescue $!.class)]
name = 'x'; [1, 2].map { |n| ERB.new("<" + "%= name * n -%" + ">\n!", trim_mode: '-', eoutvar: '_inner').result(binding) }
[scope.to_hash['dns'], scope.to_hash.key?('os'), scope.to_hash.key?('::os'), scope.to_hash[:os], scope.to_hash.fetch('dns'), { a: 1 }.to_hash[:a], scope.to_hash.slice('dns')]
[(defined? @absent && zork), (defined? nil || 1), defined?(::String)]
[defined?(@os.fetch('a', {})['b']), defined?([zork]), defined?([1.5]), defined?(/a/), defined?("#{zork}"), defined?(nil), defined?(true)]
[nil, false, true, 0, '', [], {}, :a, 1.5].map { |v| [!v, v.nil?, v == nil, v != false, v == '', '' != v, true == v] }
k = Class.new { def nil? = true; def ! = 'not'; def [](key) = "at #{key}" }.new; [k.nil?, !k, k['a']]
[Hash.new(0)['a'], Hash.new { |_, key| key * 2 }['b'], { 'a' => 1 }['b'], { 'a' => nil }['a'], { a: 1 }['a'], 'abc'['b']]
