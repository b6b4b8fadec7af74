# The collections of the concurrent-ruby gem. A compile has one thread, so they need no locks.
module Concurrent
  class Array < ::Array; end
  class Hash < ::Hash; end
  class Set < ::Set; end

  class Map < ::Hash
    def initialize(_options = nil, &default) = super(&default)
    def compute_if_absent(key) = fetch(key) { self[key] = yield }
    def fetch_or_store(key, value = nil) = compute_if_absent(key) { block_given? ? yield(key) : value }
    def put_if_absent(key, value) = self[key].tap { compute_if_absent(key) { value } }
    alias get []
    alias put []=
  end

  class AtomicReference
    attr_accessor :value
    alias get value
    alias set value=

    def initialize(value = nil)
      @value = value
    end
  end

  class ThreadLocalVar < AtomicReference
    def initialize(value = nil) = super(block_given? ? yield : value)
  end
end
