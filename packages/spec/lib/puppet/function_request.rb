module Pupcat::Spec
  # What an example's functions ask of the compiler. No compilation outlasts a question, so each compiles `pre_condition` anew.
  class FunctionRequest < Request
    def initialize(example) = super(example, :function)
    def function?(name) = !!find_function(name)

    # Nil unless a module defines it in Ruby.
    def local_function(name)
      (@local_functions ||= {}).fetch(name) do
        path = find_function(name)&.first
        @local_functions[name] = path && LocalFunction.new(path, self)
      end
    end

    # It first repeats the `earlier` calls that changed anything.
    def call(earlier, call, variables = {})
      UnseenMocks.before_compile
      Temporary.refuse_in(call, scene.first)
      Pupcat::Spec.ask('run_function', scene, pre_condition, earlier, call, variables)
    end

    def catalogue_after(calls) = Catalogue.new(Answer.unpack(call(calls, nil)))

    # Its value in a list, which is empty if it is not defined.
    def variable(earlier, name) = Answer.unpack(Pupcat::Spec.ask('top_variable', scene, pre_condition, earlier, name))

    def environment
      @environment ||= begin
        name, module_path, modules = check('spec_environment')
        found = modules.map { |module_name, path| ::Puppet::Module.new(module_name, path) }
        ::Puppet::Node::Environment.new(name, Dir.pwd, module_path).tap { |made| made.define_singleton_method(:modules) { found } }
      end
    end

    private

    def pre_condition = Manifest.condition(given(:pre_condition))

    def find_function(name)
      code = pre_condition
      Answer.unpack(remembering([@kind, name, code]) { |scene| Pupcat::Spec.ask('find_function', scene, code, name) })
    end
  end
end
