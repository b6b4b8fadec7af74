module Puppet::Parser
  # The 3.x function API. Each function is a method `function_NAME` of every scope.
  module Functions
    # Puppet's own functions that this API can call, and those that it knows only to refuse.
    CORE_RVALUES = %w[digest file fqdn_rand generate inline_template md5 scanf sha1 sha256 shellquote sprintf tagged
                      template versioncmp].freeze
    CORE_STATEMENTS = %w[contain create_resources fail include realize require tag].freeze
    MODERN_ONLY = %w[assert_type binary_file break defined dig each epp filter find_file hiera hiera_array hiera_hash
                     hiera_include inline_epp lest lookup map match new next reduce regsubst return reverse_each slice
                     split step strftime then type with].freeze
    KNOWN = {}

    module Autoloader
      def self.load(name, *) = !!Functions.function(name)
      def self.loaded?(name) = !!Functions.info(name)
      def self.loadall(*); end
    end

    class << self
      include Puppet::Util

      def newfunction(name, options = {}, &body)
        type = options[:type] || :statement
        raise Puppet::DevError, "Invalid statement type #{type.inspect}" unless %i[statement rvalue].include?(type)

        arity = options[:arity] || -1
        Scope.define_method("real_function_#{name}", &body)
        Scope.define_method("function_#{name}") do |*args|
          Functions.check_arguments(name, arity, args.first)
          result = send("real_function_#{name}", args.first)
          result if type == :rvalue
        end
        Pupcat::Frame.ask('add_function', name.to_s)
        KNOWN[name.to_s] = { arity: arity, type: type, name: "function_#{name}", doc: options[:doc] }
      end

      # The name of a function's method, once it is loaded, or false.
      def function(name, *)
        load_function(name.to_s) unless info(name)
        info(name) ? "function_#{name}" : false
      end

      def info(name) = KNOWN[name.to_s]
      def rvalue?(name, *) = info(name)&.fetch(:type) == :rvalue
      def arity(name, *) = info(name)&.fetch(:arity) || -1
      def autoloader = Autoloader

      def check_arguments(name, arity, args)
        raise ArgumentError, 'custom functions must be called with a single array that contains the arguments' unless args.is_a?(Array)
        return if arity.negative? ? args.size >= -arity - 1 : args.size == arity

        expected = arity.negative? ? "minimum #{-arity - 1}" : arity
        raise ArgumentError, "#{name}(): Wrong number of arguments given (#{args.size} for #{expected})"
      end

      # These functions get copies, in the forms of Puppet 3: undef as an empty string, and most rich values as text.
      def convert_arguments(args) = args.map { |value| value.nil? ? +'' : convert(value) }

      private

      def convert(value)
        case value
        when String then value.frozen? ? value.dup : value
        when Array, Hash then Pupcat::Copies.of(value) { |item| convert(item) }
        when Integer, true, false, nil then value
        when Regexp then value.inspect
        when Enumerator then raise Puppet::Error, 'Use of an Iterator is not supported here'
        else value.respond_to?(:pupcat_legacy_value) ? value.pupcat_legacy_value : value
        end
      end

      def load_function(name)
        path = Pupcat::Frame.ask('find_library', "puppet/parser/functions/#{name}")
        if Pupcat::Frame.ask('has_stub', name) then newfunction(name, type: :rvalue) { |args| call_function(name, args) }
        elsif Puppet::LOG_LEVELS.include?(name.to_sym) then newfunction(name) { |args| send(name, args.join(' ')) }
        elsif path then Kernel.load(path)
        elsif CORE_RVALUES.include?(name) then newfunction(name, type: :rvalue) { |args| call_function(name, args) }
        elsif CORE_STATEMENTS.include?(name) then newfunction(name) { |args| call_function(name, args) }
        elsif MODERN_ONLY.include?(name)
          newfunction(name) { |_| raise Puppet::ParseError, "#{name}() can only be called using the 4.x function API. See Scope#call_function" }
        end
      end
    end
  end
end
