module Puppet
  # The server's settings. What Ruby sets lasts for the node, and only Ruby sees it.
  class Settings
    SYMBOLIC = /\A(?:strict|storeconfigs_backend|certificate_revocation|(?!facts)\w+_terminus)\z/

    RunMode = Struct.new(:name) do
      def server? = true
      def master? = true
      def agent? = false
      def user? = false
    end

    def self.instance = @instance ||= new

    def initialize
      @changed = {}
    end

    def [](name)
      @changed.fetch(name.to_sym) do
        value = Pupcat::Frame.ask('setting', name.to_s)
        value.is_a?(String) && SYMBOLIC.match?(name) ? value.to_sym : value
      end
    end
    alias value []

    def []=(name, value)
      @changed[name.to_sym] = value
    end

    def include?(name) = !self[name].nil?
  end

  # What the machine that compiles can do: it is a POSIX server with no optional libraries.
  class Features
    def self.instance = @instance ||= new

    def initialize
      @tests = { posix: -> { true }, hocon: -> { require('hocon') || true } }
    end

    def add(name, libs: [], &test)
      @tests[name.to_sym] = test || -> { Array(libs).each { |library| require library } }
    end

    def respond_to_missing?(name, _) = name.end_with?('?')

    def method_missing(name, *)
      return super unless name.end_with?('?')

      feature = name.name.chop
      Pupcat::Frame.ask('find_library', "puppet/feature/#{feature}")&.then { |path| require path } unless @tests.key?(feature.to_sym)
      !!@tests[feature.to_sym]&.call
    rescue LoadError
      false
    end
  end
end
