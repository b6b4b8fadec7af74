module Pupcat::Spec
  # What `RSpec.configure` gives.
  class Configuration
    include Hooks

    # RSpec's own options that only shape its output, its order or its strictness. They are accepted, and change nothing.
    INERT_SETTINGS = %i[
      color color_enabled color_mode tty formatter default_formatter order seed profile_examples warnings fail_fast
      example_status_persistence_file_path backtrace_exclusion_patterns backtrace_inclusion_patterns full_backtrace
      output_stream error_stream deprecation_stream pattern exclude_pattern default_path silence_filter_announcements
      treat_symbols_as_metadata_keys_with_true_values expose_dsl_globally threadsafe ordering failure_exit_code
      fail_if_no_examples detail_color success_color failure_color pending_color
    ].freeze
    INERT_METHODS = %i[
      add_formatter disable_monkey_patching! raise_errors_for_deprecations! raise_on_warning= filter_gems_from_backtrace
      register_ordering
    ].freeze

    Framework = Struct.new(:framework_name) do
      # The options of `expect_with` and `mock_with`.
      def method_missing(*) = nil
      def respond_to_missing?(name, _) = !name.start_with?('to_')
    end

    class Reporter
      def message(text) = puts(text)
      def register_listener(*) = nil
    end

    attr_reader :inclusions, :exclusions, :preferences, :mock_framework, :reporter
    attr_accessor :run_all_when_everything_filtered, :shared_context_metadata_behavior

    def initialize
      @inclusions = {}
      @exclusions = {}
      @preferences = {}
      @additions = []
      @derivations = []
      @mock_framework = Framework.new(:rspec)
      @reporter = Reporter.new
      @backtrace_exclusion_patterns = []
      @backtrace_inclusion_patterns = []
    end

    attr_accessor(*INERT_SETTINGS)
    INERT_METHODS.each { |name| define_method(name) { |*| nil } }

    def add_setting(name, options = {})
      singleton_class.attr_accessor(name)
      define_singleton_method(:"#{name}?") { !!send(name) }
      send(:"#{name}=", options[:default])
    end

    def mock_with(framework)
      @mock_framework = Framework.new(framework)
      Pupcat::Spec.load_part('mocks/mocha') if framework == :mocha
      yield @mock_framework if block_given?
    end
    alias mock_framework= mock_with

    def expect_with(*) = (yield Framework.new(:rspec) if block_given?)
    def files_to_run = Runner.files

    def filter_run_including(*arguments) = @inclusions.update(Metadata.take(arguments))
    def filter_run_excluding(*arguments) = @exclusions.update(Metadata.take(arguments))
    def filter_run_when_matching(*arguments) = @preferences.update(Metadata.take(arguments))
    alias filter_run filter_run_including
    alias inclusion_filter inclusions
    alias exclusion_filter exclusions
    alias inclusion_filter= filter_run_including
    alias exclusion_filter= filter_run_excluding

    %i[include extend prepend].each do |how|
      define_method(how) { |addition, *conditions| add_to_groups(addition, conditions) { |group| group.send(how, addition) } }
    end

    def include_context(name, *conditions) = add_to_groups(name, conditions) { |group| group.include_context(name) }
    def define_derived_metadata(*conditions, &block) = @derivations << [Metadata.take(conditions), block]
    def when_first_matching_example_defined(*) = yield

    def alias_example_to(name, *extra) = Group.define_example_method(name, Metadata.take(extra))
    def alias_example_group_to(name, *extra) = Group.define_group_method(name, Metadata.take(extra))
    def alias_it_behaves_like_to(name, label = '') = Group.define_nesting_method(name, label)
    alias alias_it_should_behave_like_to alias_it_behaves_like_to

    def derive(metadata)
      @derivations.each { |conditions, block| block.call(metadata) if conditions.empty? || Metadata.any?(conditions, metadata) }
      metadata
    end

    # Gives a group what its metadata asks for, unless a group around it has that already.
    def equip(group, metadata)
      @additions.each do |addition|
        _, conditions, apply = addition
        next if group.additions.include?(addition) || !(conditions.empty? || Metadata.any?(conditions, metadata))

        group.additions += [addition]
        apply.call(group)
      end
    end

    def equips?(group, metadata)
      @additions.any? { |addition| !group.additions.include?(addition) && Metadata.any?(addition[1], metadata) }
    end

    private

    def add_to_groups(addition, conditions, &apply)
      @additions << [addition, Metadata.take(conditions), apply]
      Runner.groups.each { |group| equip(group, group.metadata) }
    end
  end
end
