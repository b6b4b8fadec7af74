module Pupcat
  # Tells the compiler when module code changes a class of Ruby or Puppet, since the direct engine would not see it.
  module Patches
    OWN_FILE = %r{\A(?:#{ROOT}/|/usr/local/lib/ruby/|<internal:)}
    NAME = Module.instance_method(:name)

    class << self
      # `method` is nil for a change that could touch any.
      def note(owner, method)
        name = built_in_name(owner) if watching?
        return unless name && by_module_code?

        YamlMemo.bypassed = true if name.start_with?('Psych')
        Frame.ask('patched_method', name, method&.name)
      end

      # A function's file defines its constants in a class that all such files share, where they hide the top level's.
      def note_constant(owner, name)
        return unless watching? && (owner.equal?(Object) || NAME.bind_call(owner) == 'Pupcat::FunctionFile')

        Frame.ask('added_constant', name.name) if by_module_code?
      end

      private

      def watching? = Frame.node? && !Libraries.loading?

      def built_in_name(owner)
        owner = owner.attached_object if Module === owner && owner.singleton_class?
        return object_name(owner) unless Module === owner

        name = NAME.bind_call(owner)
        return if name.nil? || name.start_with?('#')

        file, = Object.const_source_location(name)
        name if !file || file == 'ruby' || OWN_FILE.match?(file)
      rescue NameError
        nil
      end

      # A scope, a resource or the like serves all of a node's Ruby. Other objects are their maker's own.
      def object_name(object)
        return if !(Kernel === object) || Puppet::Parser::TemplateWrapper === object

        name = built_in_name(object.class)
        name if name&.start_with?('Puppet::')
      end

      def by_module_code? = !OWN_FILE.match?(caller_locations(1, 8).find { |place| ![__FILE__, '<internal:kernel>'].include?(place.path) }.path)
    end

    module OfModules
      %i[method_added method_removed method_undefined].each do |hook|
        define_method(hook) { |name| Patches.note(self, name) }
      end

      %i[append_features prepend_features extend_object].each do |hook|
        define_method(hook) { |target| super(target).tap { Patches.note(target, nil) } }
      end

      def const_added(name) = Patches.note_constant(self, name)
      def remove_const(name) = super.tap { Patches.note(self, nil) }

      private(*instance_methods)
    end
    Module.prepend(OfModules)

    BasicObject.class_eval do
      private def singleton_method_added(name) = ::Pupcat::Patches.note(self, name)
    end
  end
end
