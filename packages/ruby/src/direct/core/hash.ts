import { PHash, type Value } from '@pupcat/types'
import { equal, isSubset } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asHash } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { inspect } from '../runtime/text.ts'
import { dig } from './array.ts'
import { hashFromPairs } from './enumerable.ts'

/** From `Hash.new(0)` or `Hash.new { ... }`. */
export class HashWithDefault extends PHash {
  constructor(
    readonly fallback: Value,
    readonly compute: Proc | undefined,
  ) {
    super()
  }
}

export function fetchOrDefault(hash: PHash, key: Value): Value {
  const value = hash.get(key)
  if (value !== undefined || !(hash instanceof HashWithDefault)) return value ?? null
  return hash.compute ? hash.compute.yield2(hash, key) : hash.fallback
}

export function copyHash(hash: PHash): PHash {
  return hash instanceof HashWithDefault
    ? mergeInto(new HashWithDefault(hash.fallback, hash.compute), [hash])
    : hash.clone()
}

export function mergeInto(target: PHash, others: readonly Value[], resolve?: Proc): PHash {
  for (const other of others) {
    asHash(other).forEach((value, key) => {
      const existing = resolve && target.get(key)
      target.set(key, resolve && existing !== undefined ? resolve.call([key, existing, value]) : value)
    })
  }
  return target
}

/** Ruby lets a block remove and change entries, but not add any. */
function walk(hash: PHash, visit: (key: Value, value: Value) => void): PHash {
  const { size } = hash
  hash.forEach((value, key) => {
    visit(key, value)
    if (hash.size > size) decline('a key added to a hash during a walk')
  })
  return hash
}

function rebuilt(hash: PHash, add: (result: PHash, key: Value, value: Value) => unknown): PHash {
  const result = new PHash()
  walk(hash, (key, value) => add(result, key, value))
  return result
}

function fetch(hash: PHash, key: Value, otherwise: () => Value): Value {
  const value = hash.get(key)
  return value === undefined ? otherwise() : value
}

function fetchOrRaise(this: Frame, hash: PHash, key: Value): Value {
  return fetch(hash, key, () => raise('KeyError', `key not found: ${inspect(this, key)}`))
}

/** What Hash has beyond Enumerable, and that leaves it unchanged. */
export function hashMethods(): Methods<PHash> {
  return {
    plain: {
      'to_h to_hash': (self) => self,
      'to_s inspect'(self) {
        return inspect(this, self)
      },
      '[]': fetchOrDefault,
      fetch: fetchOrRaise,
      'fetch/2': (self, key, fallback) => fetch(self, key, () => fallback),
      'key? has_key? include? member?': (self, key) => self.has(key),
      'value? has_value?': (self, wanted) => self.values().some((value) => equal(value, wanted)),
      key: (self, wanted) => self.entries().find(([, value]) => equal(value, wanted))?.[0] ?? null,
      keys: (self) => self.keys(),
      values: (self) => self.values(),
      'length size': (self) => self.size,
      'empty?': (self) => self.size === 0,
      invert: (self) => rebuilt(self, (result, key, value) => result.set(value, key)),
      compact: (self) => rebuilt(self, (result, key, value) => value === null || result.set(key, value)),
      flatten: (self) => self.entries().flat(),
      '<=': (self, other) => isSubset(self, asHash(other)),
      '>=': (self, other) => isSubset(asHash(other), self),
    },
    withBlock: {
      fetch: (self, block, key) => fetch(self, key, () => block.yield1(key)),
      to_h: (self, block) => hashFromPairs(self.entries().map(([key, value]) => block.yield2(key, value))),
    },
    iterators: {
      'each each_pair'(self, block) {
        const takesBoth = block.arity.required > 1
        return walk(self, (key, value) => (takesBoth ? block.yield2(key, value) : block.yield1([key, value])))
      },
      each_key: (self, block) => walk(self, (key) => block.yield1(key)),
      each_value: (self, block) => walk(self, (_, value) => block.yield1(value)),
      'select filter': (self, block) =>
        rebuilt(self, (result, key, value) => isTruthy(block.yield2(key, value)) && result.set(key, value)),
      reject: (self, block) =>
        rebuilt(self, (result, key, value) => isTruthy(block.yield2(key, value)) || result.set(key, value)),
      transform_values: (self, block) => rebuilt(self, (result, key, value) => result.set(key, block.yield1(value))),
      transform_keys: (self, block) => rebuilt(self, (result, key, value) => result.set(block.yield1(key), value)),
    },
    variadic: {
      dig,
      merge: (self, others, block) => mergeInto(copyHash(self), others, block),
      values_at: (self, keys) => keys.map((key) => fetchOrDefault(self, key)),
      fetch_values(self, keys, block) {
        return keys.map((key) =>
          block ? fetch(self, key, () => block.yield1(key)) : fetchOrRaise.call(this, self, key),
        )
      },
      slice: (self, keys) => new PHash(keys.filter((key) => self.has(key)).map((key) => [key, self.get(key) ?? null])),
      except(self, keys) {
        const rest = self.clone()
        for (const key of keys) rest.delete(key)
        return rest
      },
    },
  }
}

export function hashStatics(): Methods<Value> {
  return {
    variadic: {
      new(self, [fallback, extra], block) {
        if (self !== this.world.library.resolve('Hash') || extra !== undefined) decline('this use of Hash.new')
        return fallback === undefined && !block ? new PHash() : new HashWithDefault(fallback ?? null, block)
      },
      '[]'(_, args) {
        const [first] = args
        if (args.length === 1 && first instanceof PHash) return first.clone()
        if (args.length === 1 && Array.isArray(first)) return hashFromPairs(first)
        return hashFromPairs(
          Array.from({ length: Math.ceil(args.length / 2) }, (_pair, at) => args.slice(at * 2, at * 2 + 2)),
        )
      },
    },
  }
}
