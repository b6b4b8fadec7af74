require 'rspec-puppet/spec_helper'

module PuppetlabsSpec
  FIXTURE_DIR = 'spec/fixtures'.freeze

  module Fixtures
    def fixtures(*names) = File.join(FIXTURE_DIR, *names)
    def my_fixture_dir = fixtures(caller.lazy.filter_map { |call| call[%r{/spec/(.*)_spec\.rb:}, 1] }.first)
    def my_fixture(name) = File.join(my_fixture_dir, name).tap { |path| raise "There is no fixture #{path}" unless File.exist?(path) }
    def my_fixture_read(name) = File.read(my_fixture(name))

    def my_fixtures(pattern = '*', flags = 0, &block)
      paths = Dir.glob(File.join(my_fixture_dir, pattern), flags)
      raise "No fixture matches #{pattern} in #{my_fixture_dir}" if paths.empty?

      block ? paths.each(&block) : paths
    end
  end

  # Temporary files are in memory, and need no cleaning up.
  module Files
    def self.cleanup = nil
    def make_absolute(path) = File.expand_path(path)
    def tmpdir(name) = Dir.mktmpdir(name)
    def tmpfilename(name) = File.join(tmpdir(name), name)
  end

  module PuppetInternals
    def self.scope(*) = Pupcat::Spec::Insides.scope
    def self.method_missing(name, *) = raise(Pupcat::Spec::Unsupported, "it uses PuppetlabsSpec::PuppetInternals.#{name}")
  end

  # Stands for `@logs`, in which the helper would gather Puppet's messages.
  class Logs < BasicObject
    def method_missing(*) = ::Kernel.raise(::Pupcat::Spec::Unsupported, "it reads Puppet's log")
  end

  module Contents
    private

    def param_value(catalogue, type, title, name) = catalogue.resource(type, title).parameters[name.to_sym]

    def verify_contents(catalogue, title, lines)
      expect(param_value(catalogue, 'file', title, :content).split("\n") & lines).to match_array(lines.uniq)
    end

    Object.include(self)
  end
end

Pupcat::Spec::Group.extend(PuppetlabsSpec::Files, PuppetlabsSpec::Fixtures).include(PuppetlabsSpec::Fixtures)
RSpec.configuration.strict_variables = ENV['STRICT_VARIABLES'] != 'no'
RSpec.configuration.before { @logs = PuppetlabsSpec::Logs.new }

# Older suites use Mocha without asking for it.
Pupcat::Spec.load_part('mocks/mocha')
