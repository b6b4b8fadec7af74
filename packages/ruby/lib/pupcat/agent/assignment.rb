module Pupcat
  module Agent
    # Makes a type's instance from a title and parameters. The instance calls a subclass's `assign` to get its values.
    class Assignment
      attr_reader :title

      def initialize(type, title, parameters)
        @type = type
        @title = title
        @given = parameters.transform_keys(&:to_sym)
      end

      # What the type's `initialize` is given.
      def resource
        assignment = self
        Puppet::Resource.new(@type.name.to_s, @title, parameters: @given).tap do |made|
          made.catalog = Agent.catalog
          made.define_singleton_method(:assignment) { assignment }
        end
      end

      def original_parameters = from_title.merge(@given)

      private

      def values_for(instance)
        from_title.merge(@given.transform_keys { |name| (instance.name_var if name == :name) || name }).compact
      end

      def from_title = @from_title ||= parse_title

      def parse_title
        pattern, targets = @type.title_patterns&.find { |regexp, _| regexp.match?(@title) }
        return {} unless pattern

        targets.zip(pattern.match(@title).captures).to_h { |(name, convert), text| [name, convert ? convert.call(text) : text] }
      end

      # A default of `false` leaves the attribute unset, as in Puppet. Only the Resource API keeps one.
      def assign_default(instance, name)
        return if instance.parameter(name)

        attribute = instance.newattr(name)
        value = attribute.default
        value || (value == false && attribute.class.respond_to?(:schema)) ? set(instance, name, value) : instance.delete(name)
      end

      def set(instance, name, value) = instance[name] = value

      def validate_whole(instance)
        instance.instance_exec(&@type.validator) if @type.validator
        instance.validate if instance.respond_to?(:validate)
      end
    end
  end
end
