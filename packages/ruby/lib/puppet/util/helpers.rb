# The small modules of Puppet::Util that plug-ins call or include.
module Puppet::Util
  Logging = Puppet::Logging

  # Types include these for the agent's sake.
  %i[Backups Diff SELinux Warnings].each { |name| const_set(name, Module.new) }

  class TagSet < Set
    def join(*args) = to_a.join(*args)
  end

  module Log
    def self.levels = Puppet::LOG_LEVELS
    def self.level = :notice
    def self.create(entry) = Puppet.public_send(entry[:level], entry[:message])
  end

  module Platform
    def self.windows? = false
    def self.solaris? = false
    def self.jruby? = false
    def self.jruby_fips? = false
  end

  module Errors
    def fail(*args) = raise(args.first.is_a?(Class) ? args.shift : Puppet::Error, args.grep_v(Exception).join(' '))
    def devfail(message) = raise(Puppet::DevError, message)
  end

  # What types, their attributes and their providers can all call.
  module Toolkit
    include Puppet::Util
    include Errors
    include Logging
  end

  module Execution
    class ProcessOutput < String; end

    Pupcat::Sandbox.forbid_programs self, :execute, :execpipe, :execfail
    module_function :execute, :execpipe, :execfail
  end

  module Checksums
    KNOWN_CHECKSUMS = %i[sha256 sha256lite md5 md5lite sha1 sha1lite sha512 sha384 sha224 mtime ctime none].freeze

    %i[md5 sha1 sha224 sha256 sha384 sha512].each do |name|
      define_method(name) { |content| OpenSSL::Digest.hexdigest(name.name, content) }
      define_method("#{name}_file") { |path| send(name, File.binread(path)) }
    end

    def known_checksum_types = KNOWN_CHECKSUMS
    def checksum?(text) = text =~ /^\{(\w{3,10})\}\S+/
    def sumtype(sum) = sum[/^\{(\w+)\}/, 1]
    def sumdata(sum) = sum[/^\{\w+\}(.+)/, 1]

    extend self
  end

  module Json
    class ParseError < StandardError; end

    def self.load(text, options = {})
      JSON.parse(text.respond_to?(:read) ? text.read : text, symbolize_names: options[:symbolize_keys] || options[:symbolize_names])
    rescue JSON::ParserError => e
      raise ParseError, e.message
    end

    def self.load_file(path, options = {}) = load(File.read(path), options)
    def self.dump(value, options = {}) = options[:pretty] ? JSON.pretty_generate(value) : value.to_json
  end

  module Yaml
    class YamlLoadError < Puppet::Error; end

    def self.safe_load(text, classes = [], filename = nil)
      YAML.safe_load(text, permitted_classes: classes, aliases: true, filename: filename) || false
    rescue Psych::Exception => e
      raise YamlLoadError, e.message
    end

    def self.safe_load_file(path, classes = []) = safe_load(File.read(path, encoding: 'bom|utf-8'), classes, path)
  end
end
