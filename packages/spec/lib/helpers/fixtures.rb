# Where all the usual helpers put a module's dependencies and its site manifest.
RSpec.configure do |configuration|
  configuration.environmentpath = File.join(Dir.pwd, 'spec')
  configuration.module_path = File.join(Dir.pwd, 'spec', 'fixtures', 'modules')
  $LOAD_PATH.concat(Pupcat::Spec.ask('spec_libraries') - $LOAD_PATH)
end
