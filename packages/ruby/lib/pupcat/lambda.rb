module Pupcat
  # A Puppet lambda, as the block of a Ruby function.
  class Lambda < Proc
    class << self
      def from(description)
        return unless description

        handle, = description
        new { |*args| Frame.current.yield_to(handle, args) }.describing(*description)
      end

      # How a block goes to the compiler: a Puppet lambda's own handle, or a Ruby block's shape.
      def describe(block)
        return block&.handle if block.nil? || block.is_a?(Lambda)

        kinds = block.parameters.map(&:first) & %i[req opt rest]
        count = block.parameters.count { |kind, _| kinds.include?(kind) }
        [Standin.keep(block), count, block.arity.negative? ? -block.arity - 1 : block.arity, kinds.include?(:rest)]
      end
    end

    attr_reader :handle

    def describing(handle, count, required, takes_rest)
      @handle = handle
      @parameter_count = count
      @required = required
      @takes_rest = takes_rest
      self
    end

    def arity = @required == @parameter_count ? @required : -@required - 1

    def parameters
      Array.new(@parameter_count) do |index|
        next [:req, :"p#{index}"] if index < @required

        [@takes_rest && index == @parameter_count - 1 ? :rest : :opt, :"p#{index}"]
      end
    end
  end
end
