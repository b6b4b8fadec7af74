module Pupcat
  # One call from the compiler into Ruby. src/cruby/session.ts is the other side.
  class Frame
    # The compiler's own errors that Ruby was given to raise, with their handles.
    HOST_ERRORS = {}.compare_by_identity
    OWN_FILES = %r{\A(?:#{ROOT}/|/usr/local/lib/ruby/|<internal:|eval\z)}
    # The strings and collections that both sides hold: src/cruby/loans.ts.
    LENT = []
    # The compiler reads this from memory: its two fixed objects, a message, and whether to look for changes first.
    MAILBOX = [self, LENT, nil, false]
    # The log levels that the node does not keep.
    DROPPED_LOGS = {}
    SHORT_ANSWERS = { '0' => nil, 'T' => true, 'F' => false }.freeze

    class << self
      attr_accessor :current
      attr_writer :node

      def node? = @node

      # Sends a request of src/cruby/requests, and gives the answer.
      def ask(*request) = current.ask(request)

      # These four are what the compiler calls.
      def run = new.run
      def pin(first, *objects) = (LENT[first, objects.size] = objects) && nil
      def end_loans = LENT.clear && nil

      def describe(object)
        Standin.describe(object)
      rescue Exception => e
        ['failed', e.message.to_s]
      end

      # How Marshal reads a loan that Ruby already has.
      def _load(index) = LENT[index.to_i]
    end

    # No exception may leave here: JavaScript frames lie below.
    def run
      @outer = Frame.current
      Frame.current = self
      # Not `catch`: in WebAssembly, that saves and restores the whole stack.
      @leave = proc { return }
      begin
        post(['return', Commands.__send__(*receive(post(nil, false)))], true)
      rescue NoMemoryError
        ask(%w[exhausted memory])
      rescue SystemStackError
        ask(%w[exhausted stack])
      rescue Exception => e
        post(HOST_ERRORS.key?(e) ? ['rethrow', HOST_ERRORS[e]] : describe_failure(e), true)
      end
      nil
    ensure
      Frame.current = @outer
    end

    def ask(request, with_changes = false)
      answer = post(request, with_changes)
      return SHORT_ANSWERS.key?(answer) ? SHORT_ANSWERS[answer] : leave if answer.bytesize == 1

      kind, *details = receive(answer)
      return details.first if kind == 'value'

      kind == 'throw' ? throw(*Standin::KEPT[details.first]) : raise(host_error(*details))
    end

    # For requests that run Puppet code, which must see what Ruby has changed so far.
    def ask_after_changes(*request)
      @variables = nil
      ask(request, true)
    end

    # A lambda may be called once for each item of a long list, too often to look over the whole list each time.
    def yield_to(lambda, args) = @shares_variables ? ask_after_changes('yield', lambda, args) : ask(['yield', lambda, args])

    def variable(scope, name)
      @shares_variables = true
      ask(['variable', scope, name, *WatchedFacts.line])
    end

    # Some templates ask for all variables once for each line that they write.
    def variables(scope)
      @shares_variables = true
      (@variables ||= {})[scope] ||= ask(['variables', scope]).each_slice(2).to_h
    end

    # The tags of the `catch` blocks that are open in this call.
    def tags = @tags ||= []
    def catches?(tag) = tags.include?(tag)
    def caught_outside?(tag) = @outer && (@outer.catches?(tag) || @outer.caught_outside?(tag))
    def throw_out(tag, value) = ask(['throw', Standin.keep([tag, value])], true)

    # Ends the call, whose outcome the compiler knows. No `rescue` can stop it.
    def leave = @leave.call

    private

    def post(message, with_changes)
      MAILBOX[2] = message
      MAILBOX[3] = with_changes
      EXCHANGE.call
    end

    # The form that src/cruby/message-writer.ts writes.
    def receive(bytes)
      message, update, first, objects, frozen = Marshal.load(bytes)
      LENT[first, objects.size] = objects unless objects.empty?
      frozen.each(&:freeze)
      while update
        index, content, update = update
        LENT[index].replace(content) unless LENT[index].frozen?
      end
      message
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
      feature = error.path if error.is_a?(LoadError)
      ['raise', Standin.keep(error), failure_kind(error), error.message.to_s, feature, trace, error.class.name]
    end

    def failure_kind(error)
      return 'load' if error.is_a?(LoadError)

      'api' if error.is_a?(NameError) && error.message.match?(/(?:constant|for) (?:#<)?(?:Puppet\b|Scope\()/)
    end
  end
end
