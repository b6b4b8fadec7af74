module Pupcat::Spec
  # Shared examples and contexts. A group sees its own, those of the groups around it, and the global ones.
  class Group
    Shared = Struct.new(:body, :metadata)

    class << self
      def shared_examples(*arguments, &body)
        given = Metadata.take(arguments, keep: 1)
        name = arguments.first
        given = name if name.is_a?(Hash)
        is_inherited = RSpec.configuration.shared_context_metadata_behavior == :apply_to_host_groups
        shared = (@shared ||= {})[name] = Shared.new(body, is_inherited ? given : {})
        RSpec.configuration.include_context(shared, given) unless is_inherited || given.empty?
      end
      alias shared_context shared_examples
      alias shared_examples_for shared_examples

      ruby2_keywords def include_context(name, *arguments, &more)
        shared = name.is_a?(Shared) ? name : find_shared(name)
        raise ArgumentError, "Could not find shared examples #{name.inspect}" unless shared

        metadata.update(shared.metadata)
        class_exec(*arguments, &shared.body)
        class_exec(&more) if more
      end
      alias include_examples include_context

      def define_nesting_method(method, label)
        define_singleton_method(method) do |name, *arguments, &more|
          nest(["#{label} #{name}".strip], nil, Metadata.place(nil)) { include_context(name, *arguments, &more) }
        end
        singleton_class.send(:ruby2_keywords, method)
      end

      protected

      def find_shared(name) = @shared&.[](name) || (superclass.find_shared(name) unless equal?(Group))
    end

    define_nesting_method(:it_behaves_like, 'behaves like')
    define_nesting_method(:it_should_behave_like, 'it should behave like')
  end

  # For a module that holds `let`s and hooks: they take effect in each group that includes it.
  module SharedContext
    %i[before after around let let! subject subject! describe context it shared_examples shared_context include_context].each do |name|
      define_method(name) { |*arguments, &block| (@calls ||= []) << [name, arguments, block] }
    end

    def included(group) = @calls&.each { |name, arguments, block| group.send(name, *arguments, &block) }
  end
end
