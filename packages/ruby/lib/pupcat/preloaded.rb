# Puppet has these libraries loaded, and modules rely on it. Each method here gives way to the real one once called.
module Kernel
  { to_json: 'json', to_yaml: 'yaml' }.each do |name, library|
    define_method(name) do |*args, **options|
      require library
      send(name, *args, **options)
    end
  end

  def to_pson(*) = PSON.generate(self)

  private

  def Pathname(path)
    require 'pathname'
    Pathname.new(path)
  end

  def URI(text)
    require 'uri'
    URI.parse(text.to_s)
  end

  def DelegateClass(*args, &block)
    require 'delegate'
    DelegateClass(*args, &block)
  end

  def gem(name, *) = !!Pupcat::Libraries.standin(name) || raise(Gem::LoadError, "Could not find '#{name}'")

  # Puppet's gettext helpers.
  def _(message) = message
  def n_(one, many, count) = count == 1 ? one : many
end

{
  Time.singleton_class => %i[parse strptime iso8601 xmlschema rfc2822 httpdate],
  Time => %i[iso8601 xmlschema rfc2822 httpdate to_date to_datetime]
}.each do |owner, names|
  names.each do |name|
    owner.define_method(name) do |*args|
      require 'time'
      send(name, *args)
    end
  end
end

def Dir.mktmpdir(*args, &block)
  require 'tmpdir'
  mktmpdir(*args, &block)
end

{
  Base64: 'base64', CGI: 'cgi', Date: 'date', DateTime: 'date', Digest: 'digest', ERB: 'erb', Etc: 'etc',
  Facter: 'facter', FileUtils: 'fileutils', Forwardable: 'forwardable', Gem: 'rubygems', IPAddr: 'ipaddr',
  JSON: 'json', Monitor: 'monitor', OpenSSL: 'openssl', OpenStruct: 'ostruct', Pathname: 'pathname',
  Psych: 'psych', RbConfig: 'rbconfig', SecureRandom: 'securerandom', SemanticPuppet: 'semantic_puppet',
  Shellwords: 'shellwords', Singleton: 'singleton', Socket: 'socket', StringIO: 'stringio', StringScanner: 'strscan',
  Tempfile: 'tempfile', Timeout: 'timeout', URI: 'uri', YAML: 'yaml', Zlib: 'zlib', PSON: 'pson',
  Concurrent: 'concurrent', DeepMerge: 'deep_merge/core', Benchmark: 'benchmark', Delegator: 'delegate',
  SimpleDelegator: 'delegate', Find: 'find', GetoptLong: 'getoptlong', Hiera: 'hiera', Hocon: 'hocon', Logger: 'logger',
  MonitorMixin: 'monitor', Open3: 'open3', OptionParser: 'optparse', Resolv: 'resolv', Ripper: 'ripper', TSort: 'tsort'
}.each { |constant, library| autoload constant, Pupcat::Libraries.standin(library) || library }

module Net
  autoload :HTTP, 'net/http'

  # Its responses and errors, such as Net::HTTPSuccess and Net::ReadTimeout.
  def self.const_missing(name) = require('net/http') ? const_get(name) : super
end
