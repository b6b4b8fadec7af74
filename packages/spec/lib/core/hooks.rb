module Pupcat::Spec
  # `before`, `after` and `around`, for groups and for the configuration.
  module Hooks
    SCOPES = { each: :example, example: :example, all: :context, context: :context, suite: :suite }.freeze
    NONE = [].freeze

    # `global` is true for a hook of `RSpec.configure`.
    Hook = Struct.new(:block, :conditions, :global) do
      def applies_to?(owner) = conditions.empty? || Metadata.all?(conditions, owner.metadata)
    end

    def before(*arguments, &block) = add_hook(:before, :push, arguments, block)
    def prepend_before(*arguments, &block) = add_hook(:before, :unshift, arguments, block)
    def after(*arguments, &block) = add_hook(:after, :unshift, arguments, block)
    def append_after(*arguments, &block) = add_hook(:after, :push, arguments, block)
    def around(*arguments, &block) = add_hook(:around, :push, arguments, block)
    alias append_before before
    alias prepend_after after

    # In the order that they run.
    def own_hooks(position, scope) = @hooks&.dig(position, scope) || NONE

    private

    def add_hook(position, placing, arguments, block)
      scope = SCOPES.key?(arguments.first) ? SCOPES[arguments.shift] : :example
      hook = Hook.new(block, Metadata.take(arguments), is_a?(Configuration))
      (((@hooks ||= {})[position] ||= {})[scope] ||= []).send(placing, hook)
    end
  end
end
