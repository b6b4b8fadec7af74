import { PuppetError } from '@pupcat/diagnostics'
import { Binary, PHash, rubyEquals, Uri, type Value } from '@pupcat/types'

/** `+` on an array, hash, URI or binary. */
export function concatenate(left: Value[] | PHash | Uri | Binary, right: Value): Value {
  if (Array.isArray(left)) return left.concat(elementsOf(right))
  if (left instanceof Uri) {
    if (typeof right === 'string' || right instanceof Uri) return left.merge(right)
    throw new PuppetError('BAD_OPERATION', 'An URI can only be merged with an URI or String')
  }
  if (left instanceof Binary) {
    if (right instanceof Binary) return new Binary(Buffer.concat([left.bytes, right.bytes]))
    throw new PuppetError('BAD_OPERATION', 'Can only append Binary to a Binary')
  }
  const addition = Array.isArray(right) ? hashOfArray(right) : right
  if (!(addition instanceof PHash)) throw new PuppetError('BAD_OPERATION', 'Can only append Array or Hash to a Hash')
  return left.merged(addition)
}

/** `-` on an array or hash. Unlike `==`, it minds case. */
export function remove(left: Value[] | PHash, right: Value): Value {
  if (left instanceof PHash) {
    const rest = left.clone()
    for (const key of right instanceof PHash ? right.keys() : Array.isArray(right) ? right : [right]) rest.delete(key)
    return rest
  }
  const unwanted = elementsOf(right)
  const strings = new Set(unwanted.filter((item) => typeof item === 'string'))
  const others = unwanted.filter((item) => typeof item !== 'string')
  return left.filter((item) =>
    typeof item === 'string' ? !strings.has(item) : !others.some((other) => rubyEquals(item, other)),
  )
}

function elementsOf(value: Value): Value[] {
  if (Array.isArray(value)) return value
  return value instanceof PHash ? value.entries() : [value]
}

/** Takes `[[key, value], ...]` or `[key, value, ...]`. */
function hashOfArray(items: Value[]): PHash {
  const hash = new PHash()
  if (items.every((item) => Array.isArray(item))) {
    for (const [index, pair] of items.entries()) {
      if (pair.length !== 2) {
        throw new PuppetError('BAD_OPERATION', `wrong array length at ${index} (expected 2, was ${pair.length})`)
      }
      hash.set(pair[0] ?? null, pair[1] ?? null)
    }
    return hash
  }
  const [only] = items
  if (items.length === 1 && only instanceof PHash) return only
  if (items.length % 2 !== 0) throw new PuppetError('BAD_OPERATION', 'odd number of arguments for Hash')
  for (let index = 0; index < items.length; index += 2) hash.set(items[index] ?? null, items[index + 1] ?? null)
  return hash
}
