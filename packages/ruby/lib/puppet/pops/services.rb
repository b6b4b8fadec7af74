# The small parts of Puppet::Pops that functions use.
module Puppet::Pops
  module Adapters
    # What `cache_param` gives: a hash for each object that asks, which lasts for the node.
    class ObjectIdCacheAdapter
      def self.instance = @instance ||= new
      def self.adapt(_compiler) = instance

      def retrieve(owner) = (@hashes ||= {}.compare_by_identity)[owner] ||= {}
    end
  end

  module Evaluator
    # Only an agent has these.
    class DeferredValue; end

    module Runtime3ResourceSupport
      def self.find_resource_type(scope, name) = Puppet::Type.named(name) || scope.find_definition(name)
      def self.find_resource_type_or_class(scope, name) = find_resource_type(scope, name) || scope.find_hostclass(name)
    end
  end

  module Functions
    Function = Puppet::Functions::Function
  end

  # Stands for the set of loaders, and for each of them.
  module Loaders
    Found = Struct.new(:name) do
      def call(scope, *args, &block) = scope.call_function(name, args, &block)
    end

    class << self
      %i[loaders private_environment_loader public_environment_loader private_loader].each { |name| define_method(name) { self } }

      def load(kind, name)
        return Types::TypeParser.parse(name.to_s) if kind == :type

        Found.new(name.to_s) if Pupcat::Frame.ask('has_function', Puppet::Parser::Scope.top.pupcat_handle, name.to_s)
      end
    end
  end

  module Lookup
    # What a Hiera backend is given.
    class Context < Types::PuppetObject::Remote
      include Pupcat::LookupContext
    end

    class HieraConfig
      def self.symkeys_to_string(value)
        return value.map { |item| symkeys_to_string(item) } if value.is_a?(Array)
        return value unless value.is_a?(Hash)

        value.to_h { |key, item| [key.is_a?(Symbol) ? key.to_s : key, symkeys_to_string(item)] }
      end
    end

    class Invocation
      attr_reader :scope

      def initialize(scope, *)
        @scope = scope
      end
    end

    def self.lookup(name, type, default, has_default, merge, invocation)
      options = { 'value_type' => type, 'merge' => merge }.compact
      options['default_value'] = default if has_default
      invocation.scope.call_function('lookup', [name, options])
    end
  end

  module PuppetStack
    def self.stacktrace = Pupcat::Frame.ask('call_stack').map { |file, line| [file || 'unknown', line] }
    def self.top_of_stack = stacktrace.first || []
  end

  module Serialization
    module ToDataConverter
      def self.convert(value, options = {})
        return Pupcat::Frame.ask('to_data', value) if options.fetch(:rich_data, true)

        ToStringifiedConverter.convert(value)
      end
    end

    module ToStringifiedConverter
      def self.convert(value, _options = nil)
        case value
        when nil, true, false, String, Integer, Float then value
        when Array then value.map { |item| convert(item) }
        when Hash then value.to_h { |key, item| [convert(key).to_s, convert(item)] }
        when Regexp then value.inspect
        else value.to_s
        end
      end
    end

    module FromDataConverter
      def self.convert(data, _options = nil) = Pupcat::Frame.ask('from_data', data)
    end
  end
end
