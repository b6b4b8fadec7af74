module Pupcat
  # Extends `$facts` while the compiler watches for legacy facts, and tells it of each key that is asked for.
  module WatchedFacts
    class << self
      attr_writer :wants_lines

      # The file and line of the module's code that is running, if the compiler wants them.
      def line
        found = @wants_lines && caller_locations.find { |location| !Frame::OWN_FILES.match?(location.path) }
        found ? [found.path, found.lineno] : []
      end

      def tell(keys) = Frame.ask('read_facts', keys.grep(String), *line)
    end

    %i[[] fetch dig assoc].each do |name|
      define_method(name) do |*args, &block|
        WatchedFacts.tell(args.first(1))
        super(*args, &block)
      end
    end

    %i[values_at fetch_values slice].each do |name|
      define_method(name) do |*keys, &block|
        WatchedFacts.tell(keys)
        super(*keys, &block)
      end
    end
  end
end
