import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { iterate } from '../pcore/iterable.ts'
import { Binary } from '../values/binary.ts'
import { deepCopy } from '../values/copy.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'
import type { Constructor } from './constructor.ts'
import { cannotConvert, explainSource } from './numeric-constructors.ts'

export function arrayConstructor(): Constructor {
  return {
    signatures: [
      { from: 'Variant[Array, Hash, Binary, Iterable]', 'wrap?': 'Boolean[false]' },
      { from: 'Any', wrap: 'Boolean[true]' },
    ],
    explainMismatch: explainSource('Array'),
    create([from = null, wrap]) {
      if (Array.isArray(from)) return from
      if (wrap === true) return [from]
      return from instanceof Binary ? Array.from(from.bytes) : elementsOf(from, 'Array')
    },
  }
}

export function hashConstructor(): Constructor {
  return {
    aliases: {
      KeyValueArray: 'Array[Tuple[Any, Any], 1]',
      TreeArray: 'Array[Tuple[Array, Any], 1]',
      NewHashOption: 'Enum[tree, hash_tree]',
    },
    signatures: [{ from: 'TreeArray', 'build_option?': 'NewHashOption' }, { from: 'KeyValueArray' }, { from: 'Any' }],
    create([from = null, option]) {
      if (from instanceof PHash) return from
      if (!Array.isArray(from) || !from.every(isPair)) return pairUp(elementsOf(from, 'Hash'))
      return option === undefined ? new PHash(from) : buildTree(deepCopy(from), option === 'hash_tree')
    },
  }
}

function elementsOf(value: Value, target: string): Value[] {
  const elements = iterate(value)
  if (elements === undefined) throw badValue(cannotConvert(value, target))
  return Array.from(elements)
}

function isPair(value: Value): value is [Value, Value] {
  return Array.isArray(value) && value.length === 2
}

function pairUp(elements: Value[]): PHash {
  if (elements.length % 2 === 1) throw badValue('odd number of arguments for Hash')
  const hash = new PHash()
  for (let index = 0; index < elements.length; index += 2)
    hash.set(elements[index] ?? null, elements[index + 1] ?? null)
  return hash
}

/** The reverse of `tree_each`: each entry is a path, and the value found there. */
function buildTree(entries: [Value, Value][], onlyHashes: boolean): PHash {
  const root = new PHash()
  for (const [path, value] of entries) {
    const keys = Array.isArray(path) ? path : []
    const last = keys.at(-1)
    if (last !== undefined) {
      store(keys.slice(0, -1).reduce(descend, root), last, onlyHashes ? arrayAsHash(value) : value)
    } else if (Array.isArray(value) || value instanceof PHash) {
      for (const [key, item] of value.entries()) root.set(key, item)
    } else throw badValue(cannotConvert(value, 'Hash'))
  }
  return root
}

function descend(parent: Value, key: Value): Value {
  if (Array.isArray(parent) && typeof key === 'number') return parent.at(key) ?? null
  const existing = parent instanceof PHash ? parent.get(key) : undefined
  return existing === undefined ? store(parent, key, new PHash()) : existing
}

function store(parent: Value, key: Value, value: Value): Value {
  if (parent instanceof PHash) parent.set(key, value)
  else if (
    Array.isArray(parent) &&
    typeof key === 'number' &&
    key >= -parent.length &&
    key < DEFAULT_LIMITS.valueSize
  ) {
    while (parent.length < key) parent.push(null)
    parent[key < 0 ? key + parent.length : key] = value
  } else throw badValue('A path in the tree leads to a place that cannot hold a value')
  return value
}

function arrayAsHash(value: Value): Value {
  return Array.isArray(value) ? new PHash(value.map(arrayAsHash).entries()) : value
}
