# The names by which specs reach all this.
module RSpec
  Spec = Pupcat::Spec
  private_constant :Spec
  SharedContext = Spec::SharedContext

  module Version
    STRING = '3.13.0'.freeze
  end

  module Core
    ExampleGroup = Spec::Group
    SharedContext = Spec::SharedContext
    Version = RSpec::Version
  end

  module Support
    module OS
      def self.windows? = false
    end

    module ObjectFormatter
      def self.default_instance = Spec::Configuration::Framework.new(:rspec)
    end
  end

  module Expectations
    ExpectationNotMetError = Spec::ExpectationNotMet
    def self.configuration = Spec::Configuration::Framework.new(:rspec)
    def self.fail_with(message, *) = Spec::Target.fail_with(message)
  end

  class << self
    def configuration = @configuration ||= Spec::Configuration.new
    def configure = yield(configuration)
    def current_example = Spec.example
    def deprecate(*) = nil
  end

  %i[describe context xdescribe xcontext fdescribe fcontext shared_examples shared_examples_for shared_context].each do |name|
    [singleton_class, TOPLEVEL_BINDING.receiver.singleton_class, Module].each do |owner|
      owner.define_method(name) { |*arguments, &body| Spec::Group.send(name, *arguments, &body) }
    end
  end
end

# What src/suite/spec-ruby.ts calls.
module Pupcat::Commands
  Spec = Pupcat::Spec

  class << self
    def start_specs(root, variables, load_path, describes)
      Spec.start(root, variables, load_path)
      Spec::Runner.describes = describes
      nil
    end

    # The command line's tags win over the configuration's.
    def filter_by_tags(included, excluded)
      configuration = RSpec.configuration
      [[included, configuration.inclusions, configuration.exclusions], [excluded, configuration.exclusions, configuration.inclusions]].each do |tags, own, opposite|
        tags.each do |name, value|
          own[name.to_sym] = value
          opposite.delete(name.to_sym) if opposite[name.to_sym] == value
        end
      end
      nil
    end

    def require_library(name) = Spec::Runner.require_library(name)
    def load_spec(path) = Spec::Runner.load_file(path)
    def plan = Spec::Runner.plan
    def run_example(number) = Spec::Runner.run(number)
    def run_suite_hooks(position) = Spec::Runner.run_suite_hooks(position.to_sym) && nil
    def call_back(key, arguments) = Spec::Callbacks.call(key, arguments)

    def finish_file
      Spec::Runner.leave_groups
      Spec::Request.forget_all
      nil
    end
  end
end
