# RubyGems is slow to load and has no gems to offer here, but modules use its version numbers.
module Gem
  class LoadError < ::LoadError; end

  def self.win_platform? = false
  def self.loaded_specs = {}
  def self.ruby_version = Version.new(RUBY_VERSION)
end

require 'rubygems/version'
require 'rubygems/requirement'
