module Pupcat
  # This build's C library and Puppet's differ in the last digit, so the compiler works these out for both engines.
  # The original method runs first: it checks the arguments, and answers where the compiler does not.
  module FloatFunctions
    def self.refine(name, arguments, rough)
      return rough unless rough.is_a?(Float) && rough.finite? && arguments.all?(Numeric)

      Frame.ask('float_function', name, arguments.map(&:to_f)) || rough
    end

    module Power
      def **(other) = FloatFunctions.refine('pow', [self, other], super)
    end
    [Float, Integer].each { |numbers| numbers.prepend(Power) }

    %w[exp log log2 log10 cbrt hypot sin cos tan atan atan2].each do |name|
      rough = Math.method(name)
      Math.define_method(name) { |*arguments| FloatFunctions.refine(name, arguments, rough.call(*arguments)) }
      Math.send(:module_function, name)
    end
  end
end
