module Pupcat::Spec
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
      Answer.unpack(with_local_functions(remembering([@kind, name, title, parameters, conditions], &compile), &compile))
    end

    def check(question, *arguments) = Answer.unpack(Pupcat::Spec.ask(question, scene, nil, *arguments))

    private

    def given(name) = (@example.__send__(name) if @example.respond_to?(name))
    def setting(name) = @example.respond_to?(name) ? @example.__send__(name) : RSpec.configuration.__send__(name)

    def remembering(question)
      scene = self.scene
      # The same stub may give other values in another group.
      group = @example.class.object_id if Insides.functions.any?
      identity = Pupcat::Spec.identify([question, scene, group])
      identity ? Request.answers[identity] ||= yield(scene) : yield(scene)
    end

    # While `answer` names functions that a mock did not reach, as src/puppet/mock-in-play.ts finds them, it compiles
    # again with those running here.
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
        configuration.disable_module_hiera, configuration.fixture_hiera_configs, configuration.use_fixture_spec_hiera,
        configuration.fallback_to_default_hiera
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
