Puppet::Parser::Functions.newfunction(:web_greeting, type: :rvalue) do |_arguments|
  File.exist?('/etc/greeting') ? 'from a file' : "hello #{lookupvar('::who')}"
end
