module Pupcat::Spec
  # In WebAssembly, the collector brings Ruby down if it starts inside deeply nested C calls, as when a long literal is
  # compiled. So it runs only where the stack is known to be shallow: between examples, files and outer groups.
  module Collector
    MOST_OBJECTS = 400_000
    MOST_BYTES = 32 * 1024 * 1024

    @next = 0

    def self.run_if_due
      return if GC.stat(:total_allocated_objects) < @next && GC.stat(:malloc_increase_bytes) < MOST_BYTES

      GC.start(full_mark: false) if @next.positive?
      @next = GC.stat(:total_allocated_objects) + MOST_OBJECTS
    end

    GC.disable
  end
end
