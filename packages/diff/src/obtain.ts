/** A map's item for a key. If the map has none yet, `make` gives it, and it is stored even if it is undefined. */
export function obtain<Key, Item>(map: Map<Key, Item>, key: Key, make: () => Item): Item {
  if (!map.has(key)) map.set(key, make())
  return map.get(key) as Item
}
