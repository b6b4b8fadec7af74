require $LOAD_PATH.resolve_feature_path('resolv').last

# Resolv asks the machine's hosts file before the network, and what that says is as unknown here.
Resolv::Hosts.prepend(Module.new do
  def lazy_initialize = File.file?(@filename) ? super : Pupcat::Sandbox.refuse('use the network')
end)
