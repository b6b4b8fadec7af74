module Pupcat
  autoload :Lambda, "#{ROOT}/pupcat/lambda"
  autoload :LookupContext, "#{ROOT}/pupcat/lookup_context"
  autoload :Plugins, "#{ROOT}/pupcat/plugins"
  autoload :TypeDescription, "#{ROOT}/pupcat/type_description"
  autoload :Agent, "#{ROOT}/pupcat/agent"

  # All that the compiler asks Ruby to do.
  module Commands
    module_function

    def start_node(puppet_version, is_openvox, seed, keeps_debug_logs, wants_lines)
      WatchedFacts.wants_lines = wants_lines
      Frame::DROPPED_LOGS.update(debug: true, info: true) unless keeps_debug_logs
      Frame.node = true
      Puppet.const_set(:PUPPETVERSION, puppet_version.freeze)
      Puppet.define_singleton_method(:implementation) { 'openvox' } if is_openvox
      Chance.start(seed)
      nil
    end

    def used_chance = Chance.used

    def precompile(...) = Code.precompile(...)
    def parse_yaml(...) = YamlMemo.parse(...)

    def render(template, file, scope, *variables)
      Puppet::Parser::TemplateWrapper.new(Puppet::Parser::Scope.at(scope)).pupcat_render(template, file, variables)
    end

    def declare_function(name, path)
      function = Plugins.function(name, path).class
      [function.dispatches.map(&:declaration), function.local_type_definitions, nil, function.overrides_call?]
    end

    def call_function(name, path, scope, index, block, *args)
      function = Plugins.function(name, path)
      dispatch = function.class.dispatches[index]
      context = args.last
      unless context.is_a?(Puppet::Pops::Lookup::Context)
        return dispatch.invoke(function, Puppet::Parser::Scope.at(scope), args, Lambda.from(block))
      end

      catch(:no_such_key) { return dispatch.invoke(function, Puppet::Parser::Scope.at(scope), args, Lambda.from(block)) }
      context.not_found
    end

    def call_overriding_function(name, path, scope, dispatcher, block, *args)
      function = Plugins.function(name, path)
      function.class.dispatcher.handle = dispatcher
      function.call(Puppet::Parser::Scope.at(scope), *args, &Lambda.from(block))
    end

    def declare_legacy_function(name, path)
      Plugins.legacy_function(name, path)
      arity, doc = Puppet::Parser::Functions.info(name).values_at(:arity, :doc)
      required = Array.new(arity.negative? ? -arity - 1 : arity) { |index| [:req, :"p#{index}"] }
      dispatch = Puppet::Functions::Dispatch.new(name, false)
      dispatch.take_any(arity.negative? ? [*required, %i[rest args]] : required)
      [[dispatch.declaration], [], doc]
    end

    def call_legacy_function(name, path, scope, *args)
      Plugins.legacy_function(name, path)
      legacy_result(Puppet::Parser::Scope.at(scope).send("function_#{name}", Puppet::Parser::Functions.convert_arguments(args)))
    end

    # Puppet code gets a copy, with nil for `:undef`.
    def legacy_result(value)
      return Copies.of(value) { |item| legacy_result(item) } if value.is_a?(Array) || value.is_a?(Hash)

      value unless :undef.equal?(value)
    end

    def declare_data_type(name, path) = Plugins.data_type(name, path).declaration
    def construct(instance) = instance.pupcat_description.last
    def call_method(instance, name, block, *args) = instance.send(name, *args, &Lambda.from(block))

    def call_block(handle, *args) = Standin::KEPT[handle].call(*args)

    def outline_type(name, path) = TypeDescription.outline(Plugins.resource_type(name, path))
    def document_type(name, path) = TypeDescription.documentation(Plugins.resource_type(name, path))

    def document_transport(name, path)
      require path
      TypeDescription.documentation(Puppet::ResourceApi::TRANSPORTS.fetch(name) { raise Puppet::Error, "#{path} does not define the transport '#{name}'" })
    end

    def convert_title(name, path, pattern, index, capture)
      _, converter = Plugins.resource_type(name, path).title_patterns[pattern][1][index]
      converter ? converter.call(capture) : capture
    end

    def check_resources(...) = Agent::Check.problems(...)
    def relate_resources(...) = Agent::Relationships.of(...)
  end
end
