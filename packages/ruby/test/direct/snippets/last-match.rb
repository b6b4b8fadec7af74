# What each method that takes a pattern leaves in $~.
'abc' =~ /(b)/; 'x,y'.split(/(,)/); $1
'abc' =~ /(b)/; 'x,y'.split(','); 'x,y'.split(/,+/, 1); $1
'abc' =~ /(b)/; [%w[x y].grep(/(y)/), $1, %w[x y].grep_v(/(y)/), $1]
[%w[x y].grep(/(.)/) { $1 * 2 }, $1, %w[x y].grep_v(/(y)/) { $~ }, $1]
%i[any? all? none? one?].map { |name| [%w[x y y z].send(name, /(y)/), $1] }
'abc' =~ /(b)/; ['abc'.index(/(a)/, 1), $1, 'abcabc'.rindex(/(b)c/), $`, 'abcabc'.rindex(/b/, 3), $']
['a1b22c'.rpartition(/\d+/), $&, 'a1b'.partition(/(\d)/), $1, 'ab'.start_with?(/(b)/), $1, 'ab'[/(a)/], $1]
['abab'.match(/a(b)/, 1).pre_match, /b/.match('abab', -1).begin(0), 'abab'.gsub(/a/).with_index { |_, i| i }]
['ab'.match?(/(a)/), $1, :ab =~ /(b)/, $1, /(a)/ === 1, $1]
