text = "% [1, 2].each do |n|\n<%= n %>\n a <%= n %>\r\n<% if n > 1 %>b<% end %>\n%% c\n% end\n"; ['%', '%>', '%<>', '%-'].map { |mode| ERB.new(text, trim_mode: mode).result }
text = "<% x = 1 %>\n% <%= x %>\n<%# note %>\nend"; [nil, 0, 1, 2, '>', '<>', '-'].map { |mode| ERB.new(text, trim_mode: mode).result }
[ERB.new('<%= a %> <%= b.map { |n| n + a } %>').result_with_hash(a: 1, 'b' => [2]), ERB.new("<%= 1 -%>\n", nil, '-', '_inner').result(binding), ERB.new("<%= 1 -%>\n", nil, trim_mode: '-', eoutvar: 'out').result(binding)]
