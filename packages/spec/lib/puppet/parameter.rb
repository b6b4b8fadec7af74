module Pupcat::Spec
  # rspec-puppet's loose comparison of a parameter: scalars by their text, and a lone value as a list of one.
  class ParameterCheck
    # `wanted` is false under `without`.
    def initialize(name, expected, actual, wanted)
      @name = name
      @expected = expected
      actual = RSpec::Puppet::Sensitive.new(actual.unwrap) if ::Puppet::Pops::Types::PSensitiveType::Sensitive === actual
      @actual = Array === expected && !(Array === actual) ? [actual] : actual
      @wanted = wanted
    end

    def holds? = @expected.nil? ? @actual.nil? : fits?(@expected, @actual)
    def comparison = (Show.comparison(@expected, @actual) if @wanted)

    def complaint
      return "#{@name} undefined but it is set to #{@actual.inspect}" if @expected.nil?

      verb = @wanted ? 'set to' : 'not set to'
      return "#{@name} #{verb} supplied string" if @name == :content && String === @expected && (comparison || !@wanted)
      return "#{@name} #{verb} #{@expected.inspect} but it is set to:\n#{@actual.gsub(/^/, '  | ')}" if String === @actual && @actual.chomp.include?("\n")

      "#{@name} #{verb} #{@expected.inspect} but it is set to #{@actual.inspect}"
    end

    private

    def fits?(expected, actual)
      return expected.call(actual) == @wanted if Proc === expected
      return false if actual.nil? && !expected.nil?

      case expected
      when Regexp then expected.match?(actual.to_s) == @wanted
      when Hash then alike?(expected, actual) && expected.all? { |key, item| fits?(item, actual[key]) }
      when Array then alike?(expected, actual) && expected.each_index.all? { |index| fits?(expected[index], actual[index]) }
      when RSpec::Puppet::Sensitive then expected == actual
      else (expected.to_s == actual.to_s) == @wanted
      end
    end

    def alike?(expected, actual) = (actual.class == expected.class) == @wanted && (actual.size == expected.size) == @wanted
  end
end
