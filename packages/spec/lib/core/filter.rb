module Pupcat::Spec
  # Judges examples by their tags. Lines and descriptions are for src/suite/selection.ts.
  class Filter
    # A tag can be overridden by naming the example's line, and `if:` cannot.
    WANTED = 'w'.freeze
    UNWANTED = 'u'.freeze
    RULED_OUT = 'r'.freeze

    def initialize(configuration, examples)
      @examples = examples
      @exclusions = configuration.exclusions
      @inclusions = configuration.inclusions.merge(configuration.preferences.select { |key, value| selects_any?(key => value) })
      @inclusions = {} if configuration.run_all_when_everything_filtered && !selects_any?(@inclusions)
      @reads_own_keys = (@inclusions.keys + @exclusions.keys).intersect?(Metadata::OWN_KEYS)
    end

    # A letter for each example.
    def verdicts
      by_tags = {}.compare_by_identity
      by_group = {}.compare_by_identity
      @examples.map do |example|
        group = example.example_group
        next RULED_OUT if example.ruled_out? || by_group.fetch(group) { by_group[group] = group.ruled_out? }

        tags = @reads_own_keys ? example.metadata : example.tags
        by_tags[tags] ||= wanted?(tags) ? WANTED : UNWANTED
      end.join
    end

    private

    def wanted?(tags) = !Metadata.any?(@exclusions, tags) && (@inclusions.empty? || Metadata.any?(@inclusions, tags))
    def selects_any?(conditions) = @examples.any? { |example| Metadata.any?(conditions, example.tags) }
  end
end
