module Pupcat::Spec
  # The words with which examples make mocks.
  module Mocks
    Allowance = Struct.new(:object) do
      def to(receive, &block) = receive.set_up(object, :allow, &block)
    end

    module Methods
      def allow(object) = Allowance.new(object)
      def allow_any_instance_of(owner) = Allowance.new(AnyInstance.new(owner))
      def expect_any_instance_of(owner) = Target.new(AnyInstance.new(owner))
      def receive(name, &answer) = Receive.new(name, answer)
      def receive_messages(answers) = ReceiveMessages.new(answers)
      def have_received(name) = HaveReceived.new(name)
      def spy(...) = double(...).as_null_object
      def any_args = ANY_ARGUMENTS
      def no_args = NO_ARGUMENTS
      def anything = Matcher.new('anything') { true }
      def boolean = Matcher.new('boolean') { |actual| [true, false].include?(actual) }
      def duck_type(*names) = Matchers.respond_to(*names)
      def hash_including(*entries) = Matchers.be_a(Hash).and(Matchers.include(*entries))
      def array_including(*items) = Matchers.be_a(Array).and(Matchers.include(*items.flatten(1)))

      def double(*arguments)
        answers = arguments.last.is_a?(Hash) ? arguments.pop : {}
        Double.new(arguments.first).tap { |made| ReceiveMessages.new(answers).set_up(made, :allow) }
      end
      %i[instance_double class_double object_double].each { |name| alias_method name, :double }
      %i[instance_spy class_spy object_spy].each { |name| alias_method name, :spy }

      def receive_message_chain(*names, &answer)
        first, *rest = names.flat_map { |name| name.to_s.split('.') }
        last = Receive.new(rest.last || first, answer)
        last.define_singleton_method(:set_up) do |object, verb, &block|
          receiver = [first, *rest][..-2].reduce(object) { |outer, name| Double.new(name).tap { |inner| Receive.new(name, proc { inner }).set_up(outer, verb) } }
          super(receiver, verb, &block)
        end
        last
      end

      def stub_const(path, value, *)
        *outer, name = path.delete_prefix('::').split('::')
        owner = outer.reduce(Object) { |found, part| found.const_defined?(part, false) ? found.const_get(part) : found.const_set(part, Module.new) }
        before = [owner.send(:remove_const, name)] if owner.const_defined?(name, false)
        Mocks.on_finish { before ? owner.const_set(name, before.first) : owner.send(:remove_const, name) }
        UnseenMocks.add_name(name)
        owner.const_set(name, value)
      end
    end

    Group.include(Methods)
  end
end

module RSpec
  # Helpers call these around each example, which needs no help here.
  module Mocks
    MockExpectationError = Pupcat::Spec::Mocks::MockExpectationError
    ExampleMethods = Pupcat::Spec::Mocks::Methods
    %i[setup verify teardown].each { |name| define_singleton_method(name) { |*| nil } }
    def self.configuration = Pupcat::Spec::Configuration::Framework.new(:rspec)

    module Syntax
      %i[enable_expect enable_should].each { |name| define_singleton_method(name) { |*| nil } }
    end
  end
end

# RSpec's older syntax.
module Kernel
  def stub(name, &answer) = Pupcat::Spec::Mocks.then { |mocks| name.is_a?(Hash) ? mocks::ReceiveMessages.new(name) : mocks::Receive.new(name, answer) }.set_up(self, :allow)
  def should_receive(name, &answer) = Pupcat::Spec::Mocks::Receive.new(name, answer).set_up(self, :expect)
  def should_not_receive(name) = should_receive(name).never
end

class Class
  def any_instance = Pupcat::Spec::Mocks::AnyInstance.new(self)
end
