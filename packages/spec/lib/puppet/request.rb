module Pupcat::Spec
  # Ruby blocks that the compiler may call: stubs, and the lambdas of functions.
  module Callbacks
    @blocks = {}

    class << self
      # A stub goes by its function's name, and a lambda by a number.
      def add(block, key = @blocks.size) = key.tap { @blocks[key] = block }
      def clear = @blocks.clear

      def call(key, arguments)
        [true, @blocks.fetch(key).call(*arguments)]
      rescue Exception => e
        Insides.note_gap(e)
        Pupcat::Spec.example&.fail_with(e) if e.is_a?(ExpectationNotMet)
        [false, e.class.name.to_s, e.message.to_s]
      end
    end
  end

  # What an example's `let`s and the configuration ask of the compiler. src/puppet/requests.ts reads it.
  class Request
    # What the compiler has answered in this file, by the identity of the question.
    @answers = {}

    class << self
      attr_reader :answers
      # While set, why nothing may be compiled.
      attr_accessor :forbidden

      def forget_all
        answers.clear
        Callbacks.clear
      end

      def setting(name)
        configuration = RSpec.configuration
        return configuration.module_path if name == :modulepath
        return configuration.send(name) if %i[environmentpath hiera_config strict_variables manifest].include?(name)

        Pupcat::Spec.ask('setting', name.name, changed_settings(Pupcat::Spec.example&.instance)).then { |value| name == :strict ? value.to_sym : value }
      end

      def changed_settings(example)
        confdir = example.respond_to?(:confdir) ? example.confdir : RSpec.configuration.confdir
        confdir ? { confdir: }.merge(Insides.settings) : Insides.settings
      end

      # Takes `[true, value]`, or `[false, class, message]`.
      def unpack((is_fine, value, message))
        return value if is_fine

        UnseenMocks.refuse(message) if value == 'mock'
        raise Unsupported, message if value == 'unsupported'
        Gems.missing_in(message)&.then { |reason| raise Unsupported, reason }
        raise ExpectationNotMet.new(message).tap { |error| Pupcat::Spec.example&.fail_with(error) } if value == 'fatal'

        # Classes differ in the arguments that they are made with.
        raise error_class(value).allocate.tap { |error| Exception.instance_method(:initialize).bind_call(error, message) }
      end

      private

      # A class that only the module's Ruby defines is known here by its name alone.
      def error_class(name)
        Object.const_get(name)
      rescue NameError
        Class.new(name.start_with?('Puppet::') ? ::Puppet::Error : StandardError) do
          define_singleton_method(:name) { name }
          define_singleton_method(:to_s) { name }
        end
      end
    end

    def initialize(example, kind)
      @example = example
      @kind = kind
    end

    # `value` is that of a type alias's test.
    def catalogue(value = nil)
      name = @example.class.top_level_description
      name = name.downcase unless @kind == :type_alias
      title = @example.title if @kind == :define
      parameters = @kind == :type_alias ? value : given(:params)
      conditions = [given(:pre_condition), given(:post_condition)]
      UnseenMocks.before_compile
      compile = lambda do |scene|
        before, after = conditions.map { |code| Manifest.condition(code) }
        code = [before, Manifest.declaration(@kind, name, title, parameters), after].compact.join("\n")
        Temporary.refuse_in(code, scene.first)
        is_fine, number = answer = Pupcat::Spec.ask('compile', scene, code, @kind.name, name, title)
        is_fine ? [true, Catalogue.new(number)] : answer
      end
      Request.unpack(with_local_functions(remembering([@kind, name, title, parameters, conditions], &compile), &compile))
    end

    def function?(name) = !!find_function(name)

    # Nil unless a module defines it in Ruby.
    def local_function(name)
      (@local_functions ||= {}).fetch(name) do
        path = find_function(name)&.first
        @local_functions[name] = path && LocalFunction.new(path, self)
      end
    end

    # Each call compiles anew, so it repeats the `earlier` calls that changed anything.
    def call(earlier, call, variables = {})
      UnseenMocks.before_compile
      Temporary.refuse_in(call, scene.first)
      Pupcat::Spec.ask('run_function', scene, pre_condition, earlier, call, variables)
    end

    def catalogue_after(calls) = Catalogue.new(Request.unpack(call(calls, nil)))

    # Its value in a list, which is empty if it is not defined.
    def variable(earlier, name) = Request.unpack(Pupcat::Spec.ask('top_variable', scene, pre_condition, earlier, name))

    def check(question, *arguments) = Request.unpack(Pupcat::Spec.ask(question, scene, nil, *arguments))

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
      Request.unpack(remembering([@kind, name, code]) { |scene| Pupcat::Spec.ask('find_function', scene, code, name) })
    end

    def given(name) = (@example.__send__(name) if @example.respond_to?(name))
    def setting(name) = @example.respond_to?(name) ? @example.__send__(name) : RSpec.configuration.__send__(name)

    def remembering(question)
      scene = self.scene
      # The same stub may give other values in another group.
      group = @example.class.object_id if Insides.functions.any?
      identity = Pupcat::Spec.identify([question, scene, group])
      identity ? Request.answers[identity] ||= yield(scene) : yield(scene)
    end

    # While `answer` blames functions for a mock that did not reach them, it compiles again with those running here.
    def with_local_functions(answer)
      local = {}
      while answer[1] == 'mock' && (blamed = answer[3].to_h.except(*local.keys)).any?
        blamed.each do |name, path|
          function = LocalFunction.new(path, self)
          local[name] = Callbacks.add(->(*arguments) { function.call(Scope.new(Scope::Caller), arguments, nil) }, name)
        end
        answer = yield([*scene, local.keys])
      end
      answer
    end

    def scene
      raise Unsupported, Request.forbidden if Request.forbidden

      configuration = RSpec.configuration
      node = given(:node)
      environment = [
        @example.environment.to_s, [given(:module_path), configuration.module_path], setting(:environmentpath), configuration.manifest,
        setting(:hiera_config), setting(:strict_variables), Request.changed_settings(@example),
        configuration.disable_module_hiera, configuration.fixture_hiera_configs, configuration.use_fixture_spec_hiera, configuration.fallback_to_default_hiera
      ]
      machine = [
        node || (@kind == :host ? @example.class.top_level_description.downcase : ::Puppet[:certname]),
        !!node && configuration.derive_node_facts_from_nodename, configuration.default_facts, given(:facts),
        configuration.default_trusted_facts, given(:trusted_facts), configuration.default_trusted_external_data,
        given(:trusted_external_data), configuration.default_node_params, given(:node_params)
      ]
      [environment, machine, stubs, UnseenMocks.names]
    end

    def stubs = Insides.functions.map { |name, body| Callbacks.add(body, name) }
  end
end
