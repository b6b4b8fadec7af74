module Pupcat::Spec
  # Ruby blocks that the compiler may call: stubs, and the lambdas of functions.
  module Callbacks
    @blocks = {}

    class << self
      # A stub goes by its function's name, and a lambda by a number.
      def add(block, key = @blocks.size) = key.tap { @blocks[key] = block }
      def clear = @blocks.clear

      def call(key, arguments)
        [true, @blocks.fetch(key).call(*arguments)]
      rescue Exception => e
        Insides.note_gap(e)
        Pupcat::Spec.example&.fail_with(e) if e.is_a?(ExpectationNotMet)
        [false, e.class.name.to_s, e.message.to_s]
      end
    end
  end
end
