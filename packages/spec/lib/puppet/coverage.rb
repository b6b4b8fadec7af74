module RSpec::Puppet
  # The share of the module's resources that a `contain_` matcher has named. src/puppet/coverage.ts counts them.
  module Coverage
    @filters = []
    @filters_regex = []

    class << self
      attr_reader :filters, :filters_regex

      def instance = self
      def add_filter(type, title) = filters << ::Puppet::Resource.type_and_title(type, title).then { |name, text| "#{name}[#{text}]" }

      def add_filter_regex(type, pattern)
        raise ArgumentError, 'pattern argument must be a Regexp' unless pattern.is_a?(Regexp)

        prefix = "#{::Puppet::Resource.type_and_title(type, '').first}["
        filters_regex << ->(reference) { reference.start_with?(prefix) && pattern.match?(reference[prefix.size..-2]) }
      end

      def results
        resources = Pupcat::Spec.ask('coverage').reject { |name, _| filters.include?(name) || filters_regex.any? { |filter| filter === name } }
        untouched = resources.reject { |_, touched| touched }.keys.sort
        total = resources.size
        touched = total - untouched.size
        coverage = format('%5.2f', total.zero? ? 100 : 100.0 * touched / total)
        lines = ["Total resources:   #{total}", "Touched resources: #{touched}", "Resource coverage: #{coverage}%"]
        lines.push('', 'Untouched resources:', *untouched.map { |name| "  #{name}" }) if untouched.any?
        { total:, touched:, untouched: untouched.size, coverage:, resources: resources.transform_values { |is| { touched: is } }, text: lines.join("\n") }
      end

      # As in rspec-puppet, the check counts as an example.
      def report!(least = nil)
        least ||= 0
        raise ArgumentError, "The desired coverage must be from 0 to 100, not #{least.inspect}" unless least.is_a?(Numeric) && least.between?(0, 100)

        report = results
        shortfall = "expected: >= #{least.to_f}\n     got:    #{report[:coverage].to_f}" if report[:coverage].to_f < least
        file, line = Pupcat::Spec::Metadata.place(nil)
        Pupcat::Spec.ask('coverage_example', "must cover at least #{least}% of resources", shortfall, file, line)
        puts "\n\nCoverage Report:\n\n#{report[:text]}"
      end
    end
  end
end
