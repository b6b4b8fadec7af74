module Puppet
  # Providers run only on the agent, but types load them for their helpers. So they can be declared and chosen, and no more.
  class Provider
    include Util::Toolkit
    extend Util::Toolkit

    class << self
      attr_reader :resource_type

      %i[commands desc has_command has_feature has_features initvars mk_resource_methods optional_commands
         record_line text_line].each { |name| define_method(name) { |*| nil } }

      def declare(name, type)
        @resource_type = type
        define_singleton_method(:name) { name }
      end

      def confine(facts) = confines << facts
      def defaultfor(facts) = defaults << facts
      def notdefaultfor(facts) = not_defaults << facts
      def confines = @confines ||= []
      def defaults = @defaults ||= []
      def not_defaults = @not_defaults ||= []
    end

    attr_accessor :resource

    def initialize(resource = nil)
      @resource = resource
      @property_hash = {}
    end

    class Package < Provider; end
    class ParsedFile < Provider; end
    class NameService < Provider; end
    class Exec < Provider; end
  end
end
