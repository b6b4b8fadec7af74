module Pupcat
  # One call from the compiler into Ruby, with the collections that it lent. src/cruby/session.ts is the other side.
  class Frame
    # The compiler's own errors that Ruby was given to raise, with their handles.
    HOST_ERRORS = {}.compare_by_identity
    OWN_FILES = %r{\A(?:#{ROOT}/|/usr/local/lib/ruby/|<internal:|eval\z)}

    class << self
      attr_accessor :current
      attr_writer :node

      def node? = @node
      def run = new.run

      # Sends a request of src/cruby/requests, and gives the answer.
      def ask(*request) = current.ask(request)
    end

    attr_reader :borrowed

    def initialize
      @borrowed = []
      @numbers = {}.compare_by_identity
      @batches = []
      @strings = []
    end

    # No exception may leave here: JavaScript frames lie below.
    def run
      outer = Frame.current
      Frame.current = self
      catch(self) do
        finish(['return', Commands.public_send(*receive)])
      rescue NoMemoryError
        ask(%w[exhausted memory])
      rescue SystemStackError
        ask(%w[exhausted stack])
      rescue Exception => e
        finish(HOST_ERRORS.key?(e) ? ['rethrow', HOST_ERRORS[e]] : describe_failure(e))
      end
      nil
    ensure
      Frame.current = outer
    end

    def ask(request, changes = [])
      SEND.call(MessageWriter.new(@numbers).write([changes, *request]).bytes)
      kind, *details = receive
      return details.first if kind == 'value'
      raise host_error(*details) if kind == 'raise'

      throw self
    end

    # For requests that run Puppet code, which must see what Ruby has changed so far.
    def ask_after_changes(*request)
      @variables = nil
      return ask(request) unless @shares_variables

      rebind_strings
      ask(request, changed_collections)
    end

    # Some templates ask for all variables once for each line that they write.
    def variables(scope) = (@variables ||= {})[scope] ||= ask(['variables', scope])

    # Strings cannot change on the other side, so a variable is set anew if Ruby changes its string.
    def watch(scope, name, value)
      @shares_variables = true
      @strings << [scope, name, value, value.dup] if value.is_a?(String)
      value
    end

    private

    def receive
      message, first_number, collections = Marshal.load(RECEIVE.call)
      borrow(collections, first_number) unless collections.empty?
      message
    end

    def borrow(collections, first_number)
      @borrowed[first_number, collections.size] = collections
      number = first_number - 1
      @numbers[@borrowed[number]] = number while (number += 1) < first_number + collections.size
      @batches << [collections, fingerprint(collections)]
    end

    def finish(outcome)
      rebind_strings
      SEND.call(MessageWriter.new(@numbers).write([changed_collections, *outcome]).bytes)
    end

    def changed_collections
      @batches.flat_map do |batch|
        collections, before = batch
        batch[1] = fingerprint(collections)
        batch[1] == before ? [] : collections
      end
    end

    # A value that Marshal refuses, such as a hash with a default block, counts as changed.
    def fingerprint(collections)
      Marshal.dump(collections)
    rescue TypeError
      Object.new
    end

    def rebind_strings
      @strings.each do |scope, name, string, before|
        ask(['rebind', scope, name, before.replace(string)]) unless string == before
      end
    end

    def host_error(handle, class_name, message)
      return Standin::KEPT[class_name] if class_name.is_a?(Integer)

      Object.const_get(class_name).new(message).tap { |error| HOST_ERRORS[error] = handle }
    end

    def describe_failure(error)
      lines = [*error.backtrace]
      lines.unshift(error.message) if error.is_a?(SyntaxError)
      trace = lines.filter_map do |line|
        file, number = line.scrub.match(/\A(.+?):(\d+)(?::|\z)/)&.captures
        [file, number.to_i] if file && !OWN_FILES.match?(file)
      end
      ['raise', Standin.keep(error), failure_kind(error), error.message.to_s, (error.path if error.is_a?(LoadError)), trace]
    end

    def failure_kind(error)
      return 'load' if error.is_a?(LoadError)

      'api' if error.is_a?(NameError) && error.message.match?(/(?:constant|for) (?:#<)?(?:Puppet\b|Scope\()/)
    end
  end
end
