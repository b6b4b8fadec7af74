module Pupcat::Spec
  # Ruby's values as Puppet code, in the way that rspec-puppet writes them: by `inspect`, so that `nil` is a bare word.
  module Manifest
    KEYWORDS = %i[undef default].freeze

    class << self
      def declaration(kind, name, title, parameters)
        case kind
        when :class then parameters.nil? || parameters == {} ? "include #{name}" : "class { '#{name}': #{attributes(parameters)} }"
        when :define then "#{name} { #{title.is_a?(Array) ? "[#{title.map { |one| quoted(one) }.join(', ')}]" : quoted(title)}: #{attributes(parameters || {})} }"
        when :type_alias then "$test = #{literal(parameters)}\nassert_type(#{name}, $test)"
        end
      end

      def condition(code) = code.is_a?(Array) ? code.compact.join("\n") : code&.to_s

      def literal(value)
        case value
        when Hash then "{ #{value.map { |key, item| "#{literal(key)} => #{literal(item)}" }.join(', ')} }"
        when Array then "[ #{value.map { |item| literal(item) }.join(', ')} ]"
        when Symbol then KEYWORDS.include?(value) ? value.name : literal(value.name)
        else value.inspect.then { |text| text.include?('$') ? text.gsub('$') { '\\$' } : text }
        end
      end

      private

      def attributes(parameters) = parameters.map { |name, value| "#{name} => #{literal(value)}" }.join(', ')
      def quoted(title) = title.include?("'") ? title.inspect : "'#{title}'"
    end
  end
end

module RSpec
  module Puppet
    # Puppet code in place of a value.
    class RawString
      def initialize(code)
        @code = code
      end

      def inspect = @code
    end

    # A Sensitive value that shows its content, and that may hold a regex to match another's with.
    class Sensitive < ::Puppet::Pops::Types::PSensitiveType::Sensitive
      def sensitive? = true
      def inspect = "Sensitive(#{unwrap.inspect})"
      alias to_s inspect
      def ==(other) = other.respond_to?(:unwrap) && (unwrap.is_a?(Regexp) ? unwrap.match?(other.unwrap) : unwrap == other.unwrap)
    end
  end
end
