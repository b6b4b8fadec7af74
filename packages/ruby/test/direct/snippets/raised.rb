raise 'plain'
raise Puppet::ParseError, 'on purpose'
fail ArgumentError.new('made')
nil.each { 1 }
@absent['key']
'text'.each { 1 }
[1].zork
5.empty?
true.join(',')
'a' + 1
'a' + nil
[1] + nil
{}.merge(1)
[1]['a']
[1][nil]
1 + 'a'
1.5 * nil
1 / 0
1 % 0
1 < 'a'
'a' > 1
nil > 1
[1, 'a'].sort
[nil, 1].max
Integer('1x')
Integer(nil)
Float('')
Float([])
{ a: 1 }.fetch('b')
[1].fetch(3)
def one(a, b = 1); end; one
->(a) { a }.call(1, 2)
scope['absent']
scope.function_fail(['stop'])
'a'.dup.reject! { true }
def needs(a:, b:); end; needs
def takes(a: 1); end; takes(b: 1)
