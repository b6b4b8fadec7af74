module Pupcat::Spec
  # Each `describe` is a subclass of the one around it, and each example runs in an instance of its own.
  class Group
    extend Hooks

    class << self
      attr_accessor :additions
      attr_reader :metadata, :description, :members, :scoped_id, :spec_file

      def define_group_method(name, extra = {})
        define_singleton_method(name) { |*arguments, &body| nest(arguments, extra, Metadata.place(body), &body) }
      end

      def define_example_method(name, extra = nil)
        define_singleton_method(name) { |*arguments, &body| add_example(arguments, extra, body) }
      end

      # These two are by far the commonest, and a plain method is quicker.
      def it(*arguments, &body) = add_example(arguments, nil, body)
      def context(*arguments, &body) = nest(arguments, nil, Metadata.place(body), &body)

      def top_level? = superclass.equal?(Group)
      def top_level_description = @top_level_description ||= top_level? ? description : superclass.top_level_description
      def described_class = metadata[:described_class]
      def parent_groups = top_level? ? [self] : [self, *superclass.parent_groups]
      def examples = members.grep(Example)
      def children = members.grep(Class)
      def ruled_out? = Metadata.ruled_out?(metadata) || (!top_level? && superclass.ruled_out?)
      def name = super || "RSpec::ExampleGroups::#{top_level_description.gsub(/\W+/, '_')}"

      # The hooks around each example: the configuration's outermost.
      def example_hooks(position)
        (@example_hooks ||= {})[position] ||= begin
          outer = top_level? ? RSpec.configuration.own_hooks(position, :example) : superclass.example_hooks(position)
          own = own_hooks(position, :example)
          position == :after ? own + outer : outer + own
        end
      end

      def nest(arguments, extra, place, &body)
        given = Metadata.take(arguments, keep: 1)
        Collector.run_if_due if scoped_id && scoped_id.count(':') < 3
        group = Class.new(self)
        group.set_up(arguments, extra ? given.merge(extra) : given, *place)
        group.class_exec(&body) if body
        group
      end

      protected

      def set_up(arguments, given, file, line)
        outer = superclass.metadata
        @description = Metadata.describe(arguments)
        @members = []
        @additions = superclass.additions
        @spec_file = superclass.spec_file || Runner.loading || file
        position = top_level? ? Runner.add_top_group(self) : superclass.members.push(self).size
        @scoped_id = top_level? ? position.to_s : "#{superclass.scoped_id}:#{position}"
        full = top_level? ? @description : Metadata.join(outer[:full_description], @description, superclass.names_class?)
        @names_class = arguments.last.is_a?(Module)
        path = Pupcat::Spec.relative(file)
        @metadata = outer.except(:if, :unless).update(given)
        @metadata.update(description: @description, full_description: full, file_path: path, absolute_file_path: file, line_number: line)
        @metadata[:described_class] = arguments.first unless arguments.empty? || arguments.first.is_a?(String)
        RSpec.configuration.derive(@metadata)
        Kinds.equip(self)
        RSpec.configuration.equip(self, @metadata)
      end

      def names_class? = @names_class

      private

      def add_example(arguments, extra, body)
        given = Metadata.take(arguments, keep: 1) if arguments.size > 1
        given = given ? given.merge(extra) : extra if extra
        example = Example.new(self, arguments.first, given, body, members.size + 1)
        members << example
        example
      end
    end

    @metadata = {}
    @additions = []

    %i[describe example_group].each { |name| define_group_method(name) }
    %i[xdescribe xcontext].each { |name| define_group_method(name, { skip: "Temporarily skipped with #{name}" }) }
    %i[fdescribe fcontext].each { |name| define_group_method(name, { focus: true }) }
    %i[example specify].each { |name| define_example_method(name) }
    %i[xit xexample xspecify].each { |name| define_example_method(name, { skip: "Temporarily skipped with #{name}" }) }
    %i[fit fexample fspecify focus].each { |name| define_example_method(name, { focus: true }) }
    define_example_method(:skip, { skip: true })
    define_example_method(:pending, { pending: true })

    def described_class = self.class.described_class
    def inspect = "#<#{self.class.name}>"

    def skip(reason = nil)
      Pupcat::Spec.example&.skipped = reason || Example::NO_REASON
      raise Example::Skip, reason || Example::NO_REASON
    end

    def pending(reason = nil)
      raise ArgumentError, '`pending` takes no block: use `skip` for code that must not run' if block_given?
      raise '`pending` can only be used in an example, or in a hook around each' unless Pupcat::Spec.example

      Pupcat::Spec.example.expected_failure = reason || Example::NO_REASON
    end
  end
end
