# Tools that measure the coverage of a module's Ruby. That runs elsewhere, so they accept anything and do nothing.
%i[SimpleCov Coveralls].each do |name|
  idle = Module.new do
    def self.method_missing(*) = self
    def self.respond_to_missing?(name, _) = !name.start_with?('to_')
    def self.const_missing(_name) = self
  end
  Object.const_set(name, idle)
end
