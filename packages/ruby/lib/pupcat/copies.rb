module Pupcat
  # Legacy functions copy every argument and result. In WebAssembly a block is many times slower when C calls it, as
  # `map` does, so these are loops.
  module Copies
    # A plain array or hash, of what the block makes of each item, key and value.
    def self.of(collection)
      is_hash = collection.is_a?(Hash)
      keys = collection.keys if is_hash
      items = is_hash ? collection.values : collection
      copy = is_hash ? {} : []
      index = -1
      copy[is_hash ? yield(keys[index]) : index] = yield(items[index]) while (index += 1) < items.size
      copy
    end
  end
end
