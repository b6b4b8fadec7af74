module Pupcat::Spec
  # `contain_file('/a')`, with its parameters and relationships.
  class Contain < Matcher
    # Each chained method, with its words in a description and in a failure. A description names only the last that is used.
    RELATIONS = {
      that_notifies: ['that notifies'] * 2, that_subscribes_to: ['that subscribes to', 'that is subscribed to'],
      that_requires: ['that requires'] * 2, that_comes_before: ['that comes before'] * 2
    }.freeze
    CHAINED = /\A(with|only_with|without)_(.+)/

    def initialize(type, title)
      @type = type
      @title = title
      @with = []
      @without = []
    end

    def with(parameters = nil, *) = tap { @with |= parameters.to_a }
    def without(parameters = nil, *) = tap { @without |= Array(parameters) }

    def only_with(parameters)
      @count = (@count || 0) + parameters.compact.size
      with(parameters)
    end

    RELATIONS.each_key do |relation|
      define_method(relation) { |others| tap { ((@relations ||= {})[relation] ||= []).concat(Array(others)) } }
    end

    # Each such method is defined at its first use, since a suite calls a few of them many times.
    def method_missing(name, *arguments)
      chain, parameter = CHAINED.match(name)&.captures
      return super unless chain

      Contain.define_method(name) do |value = nil, *|
        @count = (@count || 0) + 1 if chain == 'only_with'
        (chain == 'without' ? @without : @with) << [parameter, value]
        self
      end
      __send__(name, *arguments)
    end

    def matches?(subject)
      @complaints = []
      @catalogue = subject.call
      @resource = @catalogue.resource(@type, @title) or return false
      @catalogue.touch(@resource)
      check_count if @count
      @with.each { |name, value| check(name.to_sym, value, true) }
      @without.each { |name, value| check(name.to_sym, value, false) }
      @relations&.each { |relation, others| check_relation(relation, others) }
      @complaints.empty?
    end

    attr_reader :comparison

    def failure_message = "expected that the catalogue would contain #{reference}#{@resource ? complaints : likeness}"
    def failure_message_when_negated = "expected that the catalogue would not contain #{reference}"

    def description
      relation = RELATIONS.keys.reverse.find { |name| @relations&.[](name)&.any? } if @relations
      parts = relation ? @relations[relation] : [*("exactly #{@count} parameters" if @count), *phrases(@with, true), *phrases(@without, false)]
      return "contain #{reference}" if parts.empty?

      "contain #{reference} #{relation ? RELATIONS[relation].first : 'with'} #{parts.size > 1 ? "#{parts[..-2].join(', ')} and #{parts.last}" : parts.first}"
    end

    private

    def reference = "#{@type}[#{@title}]"
    def complaints = " with #{@complaints.join(', and parameter ')}"
    def likeness = @catalogue.ask('nearest', @type, @title.to_s)&.then { |other| "\nThe nearest is #{other}" }

    # The namevar counts as a parameter only where the spec names it.
    def hidden_name
      name = @resource.key_attributes.first
      name if @with.none? { |wanted, _| wanted.to_sym == name }
    end

    def check_count
      size = (@resource.parameters.keys - [hidden_name]).size
      @complaints << "exactly #{@count} parameters but the catalogue contains #{size}" if size != @count
    end

    def check(name, expected, wanted)
      actual = @resource.parameters[name] if wanted || name != hidden_name
      actual = RSpec::Puppet::Sensitive.new(actual) if @resource.sensitive_parameters.include?(name)
      check = ParameterCheck.new(name, expected, actual, wanted)
      return if check.holds?

      @complaints << check.complaint
      @comparison ||= check.comparison
    end

    def check_relation(relation, others)
      others.each do |other|
        next if @catalogue.ask('related', relation.name, @resource.type, @resource.title, *Catalogue.name_of(other))

        @complaints << "#{RELATIONS[relation].last} #{other}"
      end
    end

    def phrases(parameters, wanted)
      parameters.map do |name, value|
        next "#{name} #{'un' unless wanted}defined" if value.nil?
        next "#{name} #{'not ' unless wanted} supplied string" if String === value && name.to_s == 'content'

        "#{name} #{wanted ? '=' : '!'}#{Regexp === value ? '~' : '>'} #{value.inspect}"
      end
    end
  end
end
