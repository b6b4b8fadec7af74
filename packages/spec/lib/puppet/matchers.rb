module Pupcat::Spec
  class Compile < Matcher
    def initialize = nil

    def with_all_deps = tap { @checks_dependencies = true }
    def and_raise_error(expected) = tap { @error = expected }

    def matches?(subject)
      catalogue = subject.call
      @cycles = catalogue.ask('cycles')
      @unknown = catalogue.ask('unknown_dependency') if @checks_dependencies
      !@cycles && !@unknown && !@error
    rescue ::Puppet::Error => e
      @message = e.message
      Regexp === @error ? @error.match?(@message) : @error == @message
    end

    def description
      return 'compile into a catalogue without dependency cycles' unless @error

      "fail to compile and raise #{Regexp === @error ? 'an error matching' : 'the error'} #{@error.inspect}"
    end

    def failure_message
      return "dependency cycles found: #{@cycles}" if @cycles
      return "expected that the catalogue would include #{@unknown}" if @unknown

      @message ? "error during compilation: #{@message}" : "expected that the catalogue would #{description}"
    end

    def failure_message_when_negated = "expected that the catalogue would #{@error ? 'compile but it does not' : 'not compile but it does'}"
  end

  class Count < Matcher
    # With no `type`, it counts all but classes and nodes.
    def initialize(type, count)
      @type = type
      @count = count.to_i
    end

    def matches?(subject) = (@found = subject.call.ask('count', @type)) == @count
    def failure_message = "expected that the catalogue would #{description} but it contains #{@found}"
    def failure_message_when_negated = "expected that the catalogue would not #{description} but it does"

    def description
      return "contain exactly #{@count} class#{'es' if @count != 1}" if @type == 'Class'

      "contain exactly #{@count} #{"#{@type} " if @type}resource#{'s' if @count != 1}"
    end
  end

  class AllowValues < Matcher
    def initialize(values)
      @values = values
    end

    def matches?(subject)
      @messages = @values.filter_map do |value|
        subject.call(value) && nil
      rescue ::Puppet::Error => e
        e.message
      end
      @messages.empty?
    end

    def description = "match value#{'s' if @values.size != 1} #{@values.map(&:inspect).join(', ')}"
    def failure_message = "expected that the type alias would #{description} but it raised the error#{'s' if @messages.size > 1} #{@messages.join(', ')}"
    def failure_message_when_negated = "expected that the type alias would not #{description} but it does"
  end

  # A matcher that tests the whole catalog.
  class CatalogueTest < Matcher
    def matches?(subject) = @test.call(subject.call)
    def failure_message = "expected that the catalogue would #{description}"
    def failure_message_when_negated = "expected that the catalogue would not #{description}"
  end
end

module RSpec::Puppet
  module ManifestMatchers
    Spec = Pupcat::Spec
    private_constant :Spec

    # `apache__vhost` is `Apache::Vhost`.
    def self.type_named(word) = word.split('__').map(&:capitalize).join('::')

    def compile = Spec::Compile.new
    def have_resource_count(count) = Spec::Count.new(nil, count)
    def have_class_count(count) = Spec::Count.new('Class', count)
    def include_class(name) = Spec::CatalogueTest.new("include Class[#{name}]") { |catalogue| catalogue.classes.include?(name) }

    def have_unique_values_for_all(type, attribute)
      Spec::CatalogueTest.new("have unique attribute values for #{type.capitalize}[#{attribute}]") do |catalogue|
        values = catalogue.resources.select { |resource| resource.type == type.capitalize }.map { |resource| resource[attribute] }
        values.uniq.size == values.size
      end
    end

    # Each such method is defined at its first use, since a suite calls a few of them many times.
    def method_missing(name, *arguments, &block)
      if (word = name[/\A(?:contain|create)_(.+)/, 1])
        type = ManifestMatchers.type_named(word)
        ManifestMatchers.define_method(name) { |title = nil, *| Spec::Contain.new(type, title) }
        __send__(name, *arguments)
      elsif (word = name[/\Ahave_(.+)_resource_count\z/, 1])
        Spec::Count.new(ManifestMatchers.type_named(word), arguments.first)
      else
        super
      end
    end
  end
end
