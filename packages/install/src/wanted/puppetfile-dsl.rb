# What `self` is in a Puppetfile. It only notes each call: puppetfile.ts gives them their meaning.
calls = []
plain = lambda do |value|
  case value
  when Hash then { 'options' => value.map { |key, inner| [key.inspect, plain.call(inner)] } }
  when Symbol then { 'symbol' => value.to_s }
  when true, false, nil then value
  else value.to_s
  end
end
puppetfile = Class.new do
  %w[mod forge moduledir exclusion metadata].each do |name|
    define_method(name) do |*args|
      calls << { 'name' => name, 'args' => args.map { |arg| plain.call(arg) } }
      nil
    end
  end

  def method_missing(name, *)
    raise NoMethodError, "unrecognized declaration '#{name}'"
  end
end.new
