Puppet::Functions.create_function(:'web::read') do
  dispatch :read do
    param 'String', :path
    return_type 'Optional[Hash]'
  end

  def read(path)
    text = text_of(path)
    Puppet.deprecation_warning(call_function('upcase', 'empty')) if text.empty?
    YAML.safe_load(text)
  end

  def text_of(path) = File.read(path)
end
