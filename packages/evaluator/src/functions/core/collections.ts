import { flatten } from '@pupcat/catalog'
import { type Block, codePointLength, PHash, rubyToString, type Value } from '@pupcat/types'
import { defineFunctions, type FunctionTable, on } from '../builtin.ts'
import { listOf } from './walk.ts'

export const COLLECTION_FUNCTIONS: FunctionTable = defineFunctions({
  keys: () => [on(['Hash $hsh'], ([hash]) => hash.keys())],
  values: () => [on(['Hash $hsh'], ([hash]) => hash.values())],
  flatten: () => [on(['Any *$args'], (args) => flatten(args))],
  join: () => [on(['Array $arg', 'String $delimiter?'], ([items, delimiter = '']) => join(items, delimiter))],

  length: () => [
    on(['Collection $arg'], ([collection]) => sizeOf(collection)),
    on(['String $arg'], ([text]) => codePointLength(text)),
    on(['Binary $arg'], ([binary]) => binary.bytes.length),
  ],

  size: () => [
    on(['Variant[Collection, String, Binary] $arg'], (args, _, scope) => scope.callFunction('length', args)),
  ],

  empty: () => [
    on(['Collection $coll'], ([collection]) => sizeOf(collection) === 0),
    on(['Sensitive[String] $str'], ([secret]) => secret.value === ''),
    on(['String $str'], ([text]) => text === ''),
    on(['Numeric $num'], (_args, _block, scope, place) => {
      const message = 'Calling function empty() with Numeric value is deprecated.'
      scope.compilation.warnOnce(`empty ${place}`, message, place)
      return false
    }),
    on(['Binary $bin'], ([binary]) => binary.bytes.length === 0),
    on(['Undef $x'], () => true),
  ],

  unique: () => [
    on(['String $string', 'Callable[String] &block?'], ([text], block) => unique([...text], block).join('')),
    on(['Hash $hash', 'Callable[Any] &block?'], ([hash], block) => uniqueInHash(hash, block)),
    on(['Array $array', 'Callable[Any] &block?'], ([items], block) => unique(items, block)),
    on(['Iterable $iterable', 'Callable[Any] &block?'], ([items], block, scope) => unique(listOf(items, scope), block)),
  ],
})

/** Ruby's `Array#join`, which joins nested arrays too. */
export function join(items: readonly Value[], delimiter: string): string {
  return items.map((item) => (Array.isArray(item) ? join(item, delimiter) : rubyToString(item))).join(delimiter)
}

function sizeOf(collection: Value[] | PHash): number {
  return Array.isArray(collection) ? collection.length : collection.size
}

function unique(items: readonly Value[], block: Block | undefined): Value[] {
  // Ruby calls no block for a single element.
  if (items.length < 2) return [...items]
  const seen = new PHash()
  for (const item of items) {
    const key = block ? block.call([item]) : item
    if (!seen.has(key)) seen.set(key, item)
  }
  return [...seen.values()]
}

/** Maps each set of keys whose values count as the same to those values. */
function uniqueInHash(hash: PHash, block: Block | undefined): PHash {
  const positions = new PHash()
  const groups: { keys: Value[]; values: Value[] }[] = []
  hash.forEach((value, key) => {
    const label = block ? block.call([value]) : value
    if (!positions.has(label)) positions.set(label, groups.push({ keys: [], values: [] }) - 1)
    const group = groups[Number(positions.get(label))]
    group?.keys.push(key)
    group?.values.push(value)
  })
  return new PHash(groups.map(({ keys, values }) => [keys, unique(values, undefined)]))
}
