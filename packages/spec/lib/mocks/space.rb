module Pupcat::Spec
  # The mocks of the running example. They work on this Ruby's objects: puppet/unseen_mocks.rb deals with the compiler's.
  module Mocks
    # Stands for every instance of a class.
    AnyInstance = Struct.new(:owner) do
      def inspect = "any instance of #{owner}"
    end

    # One replaced method, with its mocks, latest first, and the arguments of its calls.
    class Replacement
      class Front < Module; end

      attr_reader :mocks, :calls

      def initialize(object, name)
        @name = name
        target = AnyInstance === object ? object.owner : object.singleton_class
        @owner = owner_in(target)
        @mocks = []
        @calls = []
        @original = target.instance_method(name) if target.method_defined?(name) || target.private_method_defined?(name)
        @was_own = @owner.method_defined?(name, false) || @owner.private_method_defined?(name, false)
        replacement = self
        @owner.define_method(name) { |*given, &block| replacement.call(self, given, block) }
        @owner.send(:ruby2_keywords, name)
      end

      def call(receiver, given, block)
        calls << given
        taking = mocks.select { |mock| mock.takes?(given) }
        mock = taking.find { |one| one.verb == :expect && !one.used_up? } || taking.find { |one| one.verb == :allow } || taking.first
        raise MockExpectationError, "#{Show.value(receiver)} received :#{@name} with unexpected arguments (#{Show.list(given)})" unless mock

        mock.answer(@original&.bind(receiver), given, block)
      end

      def undo = @was_own ? @owner.define_method(@name, @original) : @owner.remove_method(@name)

      private

      # A method of the class itself would lie behind a prepended module's, so the mock then goes in a module before both.
      def owner_in(owner)
        prepended = owner.ancestors.take_while { |ancestor| !ancestor.equal?(owner) }
        return owner if prepended.none? { |ancestor| ancestor.method_defined?(@name, false) }

        prepended.grep(Front).first || Front.new.tap { |front| owner.prepend(front) }
      end
    end

    class Double
      def initialize(name, is_null = false)
        @name = name
        @is_null = is_null
      end

      def as_null_object = tap { @is_null = true }
      def inspect = "#<Double #{@name ? @name.inspect : '(anonymous)'}>"
      alias to_s inspect
      def respond_to_missing?(name, _) = @is_null && !name.start_with?('to_', 'pupcat_')

      def method_missing(name, *given)
        raise MockExpectationError, "#{inspect} received unexpected message :#{name}" unless @is_null

        Receive.new(name, proc { self }).set_up(self, :allow)
        __send__(name, *given)
      end
    end

    @replacements = {}.compare_by_identity
    @mocks = []
    @undoing = []

    class << self
      def add(mock)
        replacement = (@replacements[mock.object] ||= {})[mock.name] ||= Replacement.new(mock.object, mock.name).tap { |made| on_finish { made.undo } }
        replacement.mocks.unshift(mock)
        @mocks << mock
        UnseenMocks.add(mock) unless Double === mock.object
      end

      def calls(object, name)
        UnseenMocks.check_spy(object, name) unless Double === object
        replacement = @replacements.dig(object, name)
        return replacement.calls if replacement
        return [] if Double === object

        raise MockExpectationError, "#{Show.value(object)} is not a spy, and its method #{name} has not been stubbed"
      end

      def on_finish(&undo) = @undoing << undo
      def verify = @mocks.each(&:verify)

      def finish(example)
        @undoing.pop.call until @undoing.empty?
        @mocks.clear
        @replacements.clear
        UnseenMocks.finish(example)
      end
    end
  end
end
