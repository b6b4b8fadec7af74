module Pupcat::Spec
  # Loads spec files, and runs their examples one at a time, in the order that src/suite asks for them.
  module Runner
    # A group whose `before(:all)` hooks have run, with the instance variables or the exception that they left.
    Context = Struct.new(:group, :variables, :failure)
    OUTSIDE = Context.new(nil, {}, nil).freeze
    HELPER = %r{/spec_helper\.rb:}

    @groups = []
    @unplanned = []
    @files = []
    @examples = []
    @open = []

    class << self
      attr_reader :groups, :files, :loading
      # Whether passed examples need their generated descriptions.
      attr_accessor :describes

      # Gives the group's number in its file.
      def add_top_group(group)
        @unplanned << group
        @groups.push(group).count { |other| other.spec_file == group.spec_file }
      end

      def require_library(name) = reporting("loading #{name}") { require name }

      # Gives the reason if the file needs what pupcat lacks.
      def load_file(path)
        Collector.run_if_due
        @files << (@loading = path)
        known = @unplanned.size
        reason = nil
        has_loaded = reporting("loading #{Pupcat::Spec.relative(path)}") do
          load path
        rescue Exception => e
          # With no helper, no file would run, and that must not pass for success.
          raise if e.backtrace.any?(HELPER)

          reason = Insides.gap_behind(e) or raise
        end
        @unplanned.slice!(known..) if reason || !has_loaded
        reason
      ensure
        @loading = nil
      end

      # The groups and examples that have been loaded since the last call, as src/suite/plan.ts reads them.
      def plan
        found = []
        outline = @unplanned.slice!(0..).map { |group| outline(group, found) }
        [outline, Filter.new(RSpec.configuration, found).verdicts]
      end

      def run(number)
        Collector.run_if_due
        example = @examples[number]
        enter(example.example_group) unless @open.last&.group.equal?(example.example_group)
        example.run(@open.last, describes)
      end

      def leave_groups(kept = 0)
        while @open.size > kept
          context = @open.pop
          hooks = context_hooks(context.group, :after)
          hooks.each { |hook| reporting('running an `after(:context)` hook') { instance_in(context).instance_exec(&hook.block) } }
        end
      end

      def run_suite_hooks(position)
        RSpec.configuration.own_hooks(position, :suite).each do |hook|
          reporting("running #{position == :after ? 'an' : 'a'} `#{position}(:suite)` hook") { Group.new.instance_exec(&hook.block) }
        end
      end

      private

      def outline(group, found)
        examples = group.examples.map do |example|
          found << example
          [@examples.push(example).size - 1, example.position, example.given_description, *example.place]
        end
        file, line, full = group.metadata.values_at(:absolute_file_path, :line_number, :full_description)
        [group.spec_file, group.scoped_id, group.description, full, file, line, examples, group.children.map { |child| outline(child, found) }]
      end

      def enter(group)
        path = group.parent_groups.reverse
        shared = 0
        shared += 1 while @open[shared] && @open[shared].group.equal?(path[shared])
        leave_groups(shared)
        path.drop(shared).each { |inner| @open << open_context(inner, @open.last || OUTSIDE) }
      end

      def open_context(group, outer)
        context = Context.new(group, outer.variables, outer.failure)
        hooks = context_hooks(group, :before)
        return context if hooks.empty? || outer.failure

        instance = instance_in(context)
        hooks.each { |hook| instance.instance_exec(&hook.block) }
        context.variables = instance.instance_variables.to_h { |name| [name, instance.instance_variable_get(name)] }
        context
      rescue Exception => e
        context.failure = Insides.gap_behind(e)&.then { |reason| Unsupported.new(reason) } || e
        context
      end

      # A hook of the configuration runs for the outermost group that it applies to.
      def context_hooks(group, position)
        return Hooks::NONE if group.metadata[:skip]

        global = RSpec.configuration.own_hooks(position, :context).select do |hook|
          hook.applies_to?(group) && (group.top_level? || !hook.applies_to?(group.superclass))
        end
        own = group.own_hooks(position, :context)
        position == :before ? global + own : own + global
      end

      def instance_in(context)
        context.group.new.tap { |instance| context.variables.each { |name, value| instance.instance_variable_set(name, value) } }
      end

      def reporting(activity)
        yield
        true
      rescue Exception => e
        Pupcat::Spec.ask('error_outside', activity, Pupcat::Spec.describe_error(e))
        false
      end
    end
  end
end
