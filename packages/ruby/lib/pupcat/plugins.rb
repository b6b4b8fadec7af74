# Puppet evaluates a function's file inside a class of its own, so the constants that the file defines are not global.
class Pupcat::FunctionFile
  def self.evaluate(path, code = Pupcat::Frame.ask('plugin_code', path, false))
    instructions = Pupcat::Code.instructions(code, path)
    instructions ? instructions.eval : eval(File.read(path), empty_binding, path, 1)
  end

  def self.empty_binding = binding
end

module Pupcat
  # Loads modules' plug-ins, each once a node.
  module Plugins
    FUNCTIONS = {}
    DATA_TYPES = {}

    class << self
      def function(name, path)
        FUNCTIONS[path] ||= function_class(name, path).new(nil, Puppet::Pops::Loaders)
      end

      def legacy_function(name, path)
        return if Puppet::Parser::Functions.info(name)

        code = Frame.ask('plugin_code', path, true)
        reject_method_definitions(File.read(path), path) unless Code.compiled?(code)
        created = FunctionFile.evaluate(path, code)
        unless created.is_a?(Hash)
          raise ArgumentError, "Illegal legacy function definition! The code loaded from #{path} did not return the " \
                               "result of calling 'newfunction'. Got '#{created.class}'"
        end
        reject_name(path, "function_#{name}", "'#{created[:name]}'") unless created[:name] == "function_#{name}"
      end

      def resource_type(name, path)
        Agent.loading { Libraries.searching_modules { require path } } unless Puppet::Type.loaded(name)
        Puppet::Type.loaded(name) || raise(Puppet::Error, "#{path} does not define the resource type '#{name}'")
      end

      def data_type(name, path = nil)
        DATA_TYPES[name.downcase] ||= begin
          path ||= Frame.ask('find_library', "puppet/datatypes/#{name.downcase.gsub('::', '/')}")
          created = FunctionFile.evaluate(path)
          unless created.is_a?(Puppet::DataTypes::Definition)
            raise ArgumentError, "The code loaded from #{path} did not produce a data type when evaluated. Got '#{created.class}'"
          end
          reject_name(path, name, created.name) unless created.name.casecmp?(name)
          created
        end
      end

      def reject_method_definitions(code, path)
        definition = first_definition(RubyVM::AbstractSyntaxTree.parse(code)) if code.match?(/\bdef\b/)
        return unless definition

        raise SecurityError, "Illegal method definition of method '#{definition.children.grep(Symbol).first}' in source " \
                             "#{path} on line #{definition.first_lineno} in legacy function"
      rescue SyntaxError
        # Evaluating the file reports it, with its name.
      end

      private

      def function_class(name, path)
        created = FunctionFile.evaluate(path)
        unless created.is_a?(Class) && created < Puppet::Functions::Function
          raise ArgumentError, "The code loaded from #{path} did not produce a Function class when evaluated. " \
                               "Got '#{created.class}'"
        end
        reject_name(path, name, created.name) unless created.name == name
        created
      end

      def reject_name(path, expected, actual)
        raise ArgumentError, "The code loaded from #{path} produced mis-matched name, expected '#{expected}', got #{actual}"
      end

      def first_definition(root)
        nodes = [root]
        while (node = nodes.shift)
          return node if %i[DEFN DEFS].include?(node.type)

          nodes.concat(node.children.grep(RubyVM::AbstractSyntaxTree::Node))
        end
      end
    end
  end
end
