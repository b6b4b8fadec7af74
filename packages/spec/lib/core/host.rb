module Pupcat
  # RSpec's language and rspec-puppet's, for a Ruby in which no module's code runs. src/suite/spec-ruby.ts is the other side.
  module Spec
    OWN_FILE = %r{\A(?:#{ROOT}/|/usr/local/lib/ruby/|<internal:|eval:)}
    # Tools that read reports know these errors by RSpec's names.
    RSPEC_NAMES = {
      'Pupcat::Spec::ExpectationNotMet' => 'RSpec::Expectations::ExpectationNotMetError',
      'Pupcat::Spec::Mocks::MockExpectationError' => 'RSpec::Mocks::MockExpectationError',
      'Pupcat::Spec::Example::PendingExampleFixed' => 'RSpec::Core::Pending::PendingExampleFixedError'
    }.freeze

    # What pupcat cannot honour. Making one marks the example as pending, whatever then rescues it.
    class Unsupported < Exception
      def initialize(reason)
        super
        Spec.example&.unsupported ||= reason
      end
    end

    class << self
      # The example that is running.
      attr_accessor :example
      attr_reader :root

      def ask(*request) = Frame.current.ask(request)

      # Equal plain data has the same number. Nil where it holds any other object.
      def identify(data) = ask('identify', data)

      # Loads a file of this folder, once.
      def load_part(name)
        return false if (@parts ||= {})[name]

        @parts[name] = true
        eval(ask('source', name), TOPLEVEL_BINDING.dup, "#{ROOT}/spec/#{name}.rb")
        true
      end

      def start(root, variables, load_path)
        @root = root
        Dir.chdir(root)
        ENV.update(variables)
        $LOAD_PATH.unshift(*load_path)
        $stdout = Output.new('stdout')
        $stderr = Output.new('stderr')
        { STDOUT: $stdout, STDERR: $stderr }.each { |name, stream| Object.const_set(name, stream) }
      end

      def relative(path) = path.start_with?("#{root}/") ? ".#{path.delete_prefix(root)}" : path

      # An exception as src/suite/failures.ts reads it.
      def describe_error(error)
        trace = (error.backtrace || []).grep_v(OWN_FILE).first(20)
        advice = "\npupcat has no gems. If it is plain Ruby, name its lib folder with -I DIR." if LoadError === error && !error.path&.start_with?('/', '.')
        [RSPEC_NAMES.fetch(error.class.name, error.class.name.to_s), "#{error.message}#{advice}", trace, (error.comparison if error.is_a?(ExpectationNotMet))]
      end
    end

    # `comparison` is the expected text and the actual one, for a diff.
    class ExpectationNotMet < Exception
      attr_accessor :comparison
    end

    class Output < StringIO
      def initialize(name)
        super()
        @name = name
      end

      def write(*parts) = parts.join.tap { |text| Spec.ask('print', @name, text) }.bytesize
    end

    # These hooks serve the routing between engines, which specs have no part in.
    Patches::OfModules.then { |hooks| hooks.remove_method(*hooks.private_instance_methods(false)) }
    BasicObject.class_eval { private def singleton_method_added(_name) = nil }

    def Sandbox.refuse(attempt) = raise(Unsupported, "it tries to #{attempt}, which the sandbox forbids")
  end
end
