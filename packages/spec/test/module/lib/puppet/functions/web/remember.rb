Puppet::Functions.create_function(:'web::remember') do
  def remember(text)
    path = File.join(Puppet[:vardir], 'remembered')
    File.write(path, text) unless File.exist?(path)
    File.read(path)
  end
end
