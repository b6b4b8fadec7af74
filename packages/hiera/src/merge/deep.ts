import {
  hashKeyOf,
  PHash,
  PRegexp,
  rubyCompare,
  rubyEquals,
  rubySplit,
  rubySubstitute,
  rubyToString,
  type Value,
} from '@pupcat/types'
import { lookupError } from '../errors.ts'

/** Without repeats, by Ruby's `eql?`. */
export function distinct(items: readonly Value[]): Value[] {
  const primitives = new Set<Value>()
  const others = new Set<Value>()
  return items.filter((item) => {
    const isObject = typeof item === 'object' && item !== null
    const seen = isObject ? others : primitives
    return seen.size < seen.add(isObject ? hashKeyOf(item) : item).size
  })
}

function isSet(value: Value | undefined): value is Exclude<Value, null | false> {
  return value !== undefined && value !== null && value !== false
}

/**
 * Puppet's deep merge, oddities included: a value with nothing to merge into is merged with itself,
 * which sorts it, drops repeats and applies its knockouts. It changes both values that it is given.
 */
export class DeepMerger {
  private readonly prefix: string | undefined
  private readonly knockout: PRegexp | undefined

  constructor(private readonly options: PHash) {
    const prefix = options.get('knockout_prefix')
    if (typeof prefix === 'string' && this.has('preserve_unmergeables')) {
      throw lookupError('knockout_prefix cannot be used with preserve_unmergeables')
    }
    if (prefix === '') throw lookupError('knockout_prefix cannot be an empty string')
    this.prefix = typeof prefix === 'string' ? prefix : undefined
    this.knockout = this.prefix === undefined ? undefined : new PRegexp(`^${this.prefix}`)
  }

  merge(strong: Value, weak: Value): Value {
    if (strong === null) return weak
    if (!isSet(weak) && !this.has('preserve_unmergeables')) return strong
    if (Array.isArray(strong)) return this.has('overwrite_arrays') ? strong : this.mergeArray(strong, weak)
    return strong instanceof PHash ? this.mergeHash(strong, weak) : this.mergeUnlike(strong, weak)
  }

  private has(option: string): boolean {
    return isSet(this.options.get(option))
  }

  /** Over what is no hash, the first key puts the whole hash in its place, and the other keys merge with themselves. */
  private mergeHash(strong: PHash, weak: Value): Value {
    let merged = weak
    strong.forEach((value, key) => {
      if (merged instanceof PHash) {
        const other = merged.get(key)
        merged.set(key, this.merge(value, isSet(other) ? other : shallowCopy(value)))
      } else merged = this.mergeUnlike(strong, merged)
    })
    return merged
  }

  private mergeUnlike(strong: Value, weak: Value): Value {
    return Array.isArray(weak) && this.has('extend_existing_arrays') ? [...weak, strong] : this.replace(strong, weak)
  }

  private mergeArray(given: Value[], givenWeak: Value): Value {
    const strong = this.unpack(given)
    let weak = Array.isArray(givenWeak) ? this.unpack(givenWeak) : givenWeak
    if (this.prefix !== undefined && strong.includes(this.prefix)) {
      weak = emptied(weak)
      remove(strong, this.prefix)
    }
    if (!Array.isArray(weak)) return this.replace(strong, weak)
    if (this.knockout) this.knockOut(strong, weak)
    const byIndex = this.has('merge_hash_arrays') && [...strong, ...weak].every((item) => item instanceof PHash)
    const merged = byIndex
      ? [...weak.map((item, index) => this.merge(strong[index] ?? new PHash(), item)), ...strong.slice(weak.length)]
      : distinct([...weak, ...strong])
    return this.has('sort_merged_arrays') ? merged.sort(compareForSort) : merged
  }

  private unpack(items: Value[]): Value[] {
    const separator = this.options.get('unpack_arrays')
    return typeof separator === 'string' ? rubySplit(items.map(rubyToString).join(separator), separator) : items
  }

  /** The two may be one array, which then shrinks under the loop, just as it does in Puppet. */
  private knockOut(strong: Value[], weak: Value[]): void {
    let kept = 0
    let next = 0
    for (; next < strong.length; next++) {
      const item = strong[next] ?? null
      const target = this.unmarked(item)
      if (target === item) strong[kept++] = item
      else {
        remove(weak, target)
        remove(weak, item)
      }
    }
    strong.splice(kept, next - kept)
  }

  private unmarked(value: Value): Value {
    return this.knockout && typeof value === 'string' ? rubySubstitute(value, this.knockout, '', true) : value
  }

  private replace(strong: Value, weak: Value): Value {
    if (this.has('preserve_unmergeables')) return weak
    if (!Array.isArray(strong)) return this.unmarked(strong) === strong ? strong : ''
    return keepOnly(strong, (item) => this.unmarked(item) === item)
  }
}

function shallowCopy(value: Value): Value {
  if (value instanceof PHash) return value.clone()
  return Array.isArray(value) ? [...value] : value
}

function emptied(value: Value): Value {
  if (Array.isArray(value)) return keepOnly(value, () => false)
  if (value instanceof PHash) return new PHash()
  return typeof value === 'string' ? '' : null
}

function remove(items: Value[], unwanted: Value): void {
  keepOnly(items, (item) => !rubyEquals(item, unwanted))
}

function keepOnly(items: Value[], test: (item: Value) => boolean): Value[] {
  let kept = 0
  for (const item of items) if (test(item)) items[kept++] = item
  items.length = kept
  return items
}

function compareForSort(a: Value, b: Value): number {
  const order = rubyCompare(a, b)
  if (order === undefined) throw lookupError('sort_merged_arrays failed: the elements cannot be compared')
  return order
}
