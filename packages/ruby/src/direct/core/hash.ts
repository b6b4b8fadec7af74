import { PHash, type Value } from '@pupcat/types'
import { equal, isSubset } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException } from '../runtime/exception.ts'
import { asHash } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import { NativeProc, type Proc } from '../runtime/proc.ts'
import { inspect } from '../runtime/text.ts'
import { dig } from './array.ts'
import { hashFromPairs } from './enumerable.ts'
import { someEntry } from './items.ts'

const LONGEST_KEY = 65

/** From `Hash.new(0)` or `Hash.new { ... }`. */
export class HashWithDefault extends PHash {
  constructor(
    public fallback: Value,
    public compute: Proc | undefined,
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

function walk(hash: PHash, visit: (key: Value, value: Value) => void): PHash {
  someEntry(hash, (key, value) => void visit(key, value))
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
  return fetch(hash, key, () => {
    const shown = [...inspect(this, key)]
    const text = shown.length > LONGEST_KEY ? `${shown.slice(0, LONGEST_KEY - 3).join('')}...` : shown.join('')
    const error = new RubyException('KeyError', `key not found: ${text}`)
    error.setVariable(':key', key)
    throw error
  })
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
      assoc: (self, key) => self.entries().find(([other]) => equal(other, key)) ?? null,
      rassoc: (self, wanted) => self.entries().find(([, value]) => equal(value, wanted)) ?? null,
      default: (self) => (self instanceof HashWithDefault ? self.fallback : null),
      default_proc: (self) => (self instanceof HashWithDefault ? (self.compute ?? null) : null),
      deconstruct_keys: (self, _keys) => self,
      to_proc: (self) => new NativeProc(([key = null]) => fetchOrDefault(self, key)),
      transform_keys(self, given) {
        const names = asHash(given)
        return rebuilt(self, (result, key, value) =>
          result.set(
            fetch(names, key, () => key),
            value,
          ),
        )
      },
      '<': (self, other) => self.size < asHash(other).size && isSubset(self, asHash(other)),
      '>': (self, other) => self.size > asHash(other).size && isSubset(asHash(other), self),
      '<=': (self, other) => isSubset(self, asHash(other)),
      '>=': (self, other) => isSubset(asHash(other), self),
    },
    withBlock: {
      fetch: (self, block, key) => fetch(self, key, () => block.yield1(key)),
      to_h: (self, block) => hashFromPairs(self.entries().map(([key, value]) => block.yield2(key, value))),
    },
    iterators: {
      'each each_pair'(self, block) {
        const takesBoth = block.arity.required > 1 && !block.isLambda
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
        if (self !== this.world.library.resolve('Hash') || extra !== undefined || (block && fallback !== undefined))
          decline('this use of Hash.new')
        return fallback === undefined && !block ? new PHash() : new HashWithDefault(fallback ?? null, block)
      },
      '[]'(self, args) {
        if (self !== this.world.library.resolve('Hash')) decline('a subclass of Hash')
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
