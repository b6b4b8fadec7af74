module Puppet::Pops::Types
  module PuppetObject
    def self.standin(type_name)
      (type_name == 'Puppet::LookupContext' ? Puppet::Pops::Lookup::Context : Remote).new(type_name)
    end

    # An instance of an Object type, such as Deferred. Its attributes and methods are the compiler's.
    class Remote
      include PuppetObject

      def initialize(type_name)
        @type_name = type_name
      end

      def _pcore_type = Pupcat::Frame.ask('parse_type', @type_name)
      def _pcore_init_hash = Pupcat::Frame.ask('init_hash', self)
      def to_s = Pupcat::Frame.ask('to_s', self)
      alias inspect to_s
      def ==(other) = other.is_a?(Remote) && Pupcat::Frame.ask('hash_key', self) == Pupcat::Frame.ask('hash_key', other)
      alias eql? ==
      def hash = Pupcat::Frame.ask('hash_key', self).hash

      # Ruby itself probes for hooks such as `to_ary` and `marshal_dump`, in the middle of a message.
      def respond_to_missing?(name, _)
        !name.start_with?('to_', 'marshal_', '_dump', 'pupcat_') && Pupcat::Frame.ask('has_method', self, name.name)
      end

      def method_missing(name, *args, &block)
        return super unless respond_to_missing?(name, false)

        Pupcat::Frame.ask('call_method', self, name.name, args, block && Pupcat::Lambda.describe(block))
      end
    end
  end
end
