module Pupcat
  # Loads modules' code. The compiler compiles it once for all nodes: src/cruby/precompiler.ts.
  module Code
    SEQUENCE = RubyVM::InstructionSequence
    TEMPLATE_METHODS = {}

    class << self
      # `code` is source, or its compiled form. Nil for a syntax error: `eval` then reports it, or else can run the code.
      def instructions(code, path)
        compiled?(code) ? SEQUENCE.load_from_binary(code) : SEQUENCE.compile(code, path, path)
      rescue SyntaxError
        nil
      end

      def compiled?(code) = code.encoding == Encoding::BINARY
      def encode(bytes) = [bytes].pack('m0').force_encoding(Encoding::UTF_8)

      # The name of the method that renders a template, or nil if only `eval` can.
      def template_method(template, path)
        TEMPLATE_METHODS.fetch(template) { TEMPLATE_METHODS[template] = define_template(template, path) }
      end

      # Nil where the node must compile the source itself, to get the error.
      def precompile(source, path, is_legacy_function)
        Plugins.reject_method_definitions(source, path) if is_legacy_function
        encode(instructions(source, path).to_binary)
      rescue StandardError, SecurityError
        nil
      end

      private

      def define_template(template, path)
        code = Frame.ask('template_code', template)
        definition = (instructions(code, path) if code) or return

        # The definition is ours, and no patch by the template.
        Frame.node = false
        definition.eval
        Puppet::Parser::TemplateWrapper.alias_method(:"pupcat_template_#{template}", :pupcat_template)
      ensure
        Frame.node = true
      end
    end

    # `require` and `load` ask this first.
    def SEQUENCE.load_iseq(path)
      code = Frame.ask('file_code', path) if Frame.node?
      load_from_binary(code) if code
    end
  end
end
