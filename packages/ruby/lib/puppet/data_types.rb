module Puppet
  module DataTypes
    def self.create_type(name, &body)
      Definition.new(name.to_s).tap { |definition| definition.instance_eval(&body) }
    rescue StandardError => e
      raise ArgumentError, "Data Type Load Error for type '#{name}': #{e.message}", e.backtrace
    end

    # The language inside `create_type`. The compiler reads the interface; the implementation runs here.
    class Definition
      attr_reader :name

      def initialize(name)
        @name = name
      end

      def interface(text) = @interface = text
      def implementation(&methods) = @methods = methods
      def load_file(feature) = Pupcat::Libraries.searching_modules { require feature }

      def implementation_class(ruby_class)
        @implementation_type = register(ruby_class)
      end

      def declaration
        raise ArgumentError, 'a data type must have an interface' unless @interface.is_a?(String)

        [name, @interface, !(@methods || @implementation_type).nil?]
      end

      def implementation_type = @implementation_type ||= register(Class.new(plain_class).tap { |type| type.class_eval(&@methods) })
      def pcore_type = Pops::Types::TypeParser.parse(name)
      def attribute_names = @attribute_names ||= Pupcat::Frame.ask('stored_attributes', pcore_type)

      private

      # A class that only stores the attributes, which its constructor takes in order.
      def plain_class
        names = attribute_names
        Class.new do
          attr_reader(*names)

          define_method(:initialize) { |*values| names.zip(values) { |name, value| instance_variable_set("@#{name}", value) } }
        end
      end

      def register(ruby_class)
        definition = self
        ruby_class.define_singleton_method(:_pcore_type) { definition.pcore_type }
        ruby_class.define_method(:_pcore_type) { definition.pcore_type }
        ruby_class.define_method(:pupcat_description) do
          ['instance', definition.pcore_type, definition.attribute_names.to_h { |name| [name, send(name)] }]
        end
        ruby_class
      end
    end
  end
end
