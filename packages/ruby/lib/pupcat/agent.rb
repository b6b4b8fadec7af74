module Pupcat
  # Runs the Ruby of resource types in an agent's place. Of the node, only its facts and its catalog are known here.
  module Agent
    class << self
      # Nil while values are checked, which goes one resource at a time.
      attr_reader :catalog
      # Whether Ruby has looked at a Sensitive value.
      attr_accessor :read_secret

      def running? = @running

      def run(catalog = nil)
        @running = true
        @catalog = catalog
        yield
      ensure
        @running = @catalog = nil
      end

      # Gives up the Ruby that is running, since it needs the node's providers, files or programs.
      def needs_host = (throw :needs_host, false if running?)

      # A question of src/cruby/agent/questions.ts.
      def ask(*question) = Frame.ask('ask_node', *question)

      # Whether the block ran to its end, without an error and without looking for a file of the node.
      def attempt(&work)
        before = probes
        finishes?(&work) && probes == before
      end

      # Whether the block ran to its end, whatever files it looked for.
      def apart(&work) = loading { finishes?(&work) }

      # Code looks for its libraries as it loads. That does not count against the `attempt` around it.
      def loading
        return yield unless running?

        before = probes
        begin
          yield
        ensure
          @excused = Frame.ask('file_probes') - before
        end
      end

      private

      def probes = Frame.ask('file_probes') - (@excused ||= 0)

      def finishes?
        catch(:needs_host) do
          yield
          true
        end
      rescue StandardError, ScriptError
        false
      end
    end
  end
end

require_relative 'agent/assignment'
require_relative 'agent/check'
require_relative 'agent/builder'
require_relative 'agent/catalog'
require_relative 'agent/platform'
require_relative 'agent/providers'
require_relative 'agent/relationships'
