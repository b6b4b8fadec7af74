text = "% [1, 2].each do |n|\n<%= n %\x3e\n a <%= n %\x3e\r\n<% if n > 1 %\x3eb<% end %\x3e\n%% c\n% end\n"; ['%', "%\x3e", '%<>', '%-'].map { |mode| ERB.new(text, trim_mode: mode).result }
text = "<% x = 1 %\x3e\n% <%= x %\x3e\n<%# note %\x3e\nend"; [nil, 0, 1, 2, '>', '<>', '-'].map { |mode| ERB.new(text, trim_mode: mode).result }
[ERB.new("<%= a %\x3e <%= b.map { |n| n + a } %\x3e").result_with_hash(a: 1, 'b' => [2]), ERB.new("<%= 1 -%\x3e\n", nil, '-', '_inner').result(binding), ERB.new("<%= 1 -%\x3e\n", nil, trim_mode: '-', eoutvar: 'out').result(binding)]
