# What helpers written for Hiera 3 still use of it. Its own lookups and backends do not run.
class Hiera
  class Error < StandardError; end
  class InvalidConfigurationError < Error; end

  def self.new(*) = Pupcat::Frame.ask('unsupported', 'Hiera 3')
  def self.debug(message) = Puppet.debug("hiera(): #{message}")
  def self.warn(message) = Puppet.notice("hiera(): #{message}")

  module Util
    module_function

    def posix? = true
    def microsoft_windows? = false
    def config_dir = Puppet[:confdir]
    def code_dir = Puppet[:codedir]
  end
end
