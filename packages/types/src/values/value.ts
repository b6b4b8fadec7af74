import type { PHash } from './hash.ts'

/**
 * A Puppet value. `null` is undef; JavaScript's `undefined` is never a value, and means "not found".
 * An Integer is a number while it is safe and a bigint beyond, never the other way; a Float is boxed.
 *
 * Arrays and hashes that Puppet code can reach belong to one compilation, because module Ruby may
 * mutate them. Whatever outlives a compilation hands out copies.
 */
export type Value = null | boolean | number | bigint | string | Value[] | PHash | RichValue

/** Every value that is neither a JavaScript primitive nor a collection. */
export abstract class RichValue {
  /** Equal for two values exactly when they are the same hash key. Starts with the kind of value. */
  abstract hashKey(): string
  /** The text that `"${value}"` gives. */
  abstract toString(): string
}

class DefaultValue extends RichValue {
  hashKey(): string {
    return 'default'
  }

  toString(): string {
    return 'default'
  }
}

/** The value of the keyword `default`. */
export const DEFAULT: RichValue = new DefaultValue()

/** A lambda, or a Ruby block, as the function that was given it sees it. */
export interface Block {
  /** How many parameters it declares, a `*rest` one included. */
  readonly parameterCount: number
  readonly minArguments: number
  /** Infinity with a `*rest` parameter. */
  readonly maxArguments: number
  call(args: Value[]): Value
}

/** A value with methods that Puppet code and Ruby can call: an Object's instance, or Hiera's lookup context. */
export abstract class ObjectValue extends RichValue {
  /** The name of its type, such as `Deferred` or `Puppet::LookupContext`. */
  abstract get typeName(): string
  abstract hasMethod(name: string): boolean
  abstract callMethod(name: string, args: Value[], block?: Block): Value
}

/** A value that stays out of logs and errors. */
export class Sensitive extends RichValue {
  constructor(readonly value: Value) {
    super()
  }

  hashKey(): string {
    return `sensitive:${hashKeyOf(this.value)}`
  }

  toString(): string {
    return 'Sensitive [value redacted]'
  }
}

/** Equal for two values exactly when Ruby's `eql?` holds: case counts, `1` is not `1.0`, and hash order does not. */
export function hashKeyOf(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof RichValue) return `<${value.hashKey()}>`
  if (Array.isArray(value)) return `[${value.map(hashKeyOf).join()}]`
  const entries = value.entries().map(([key, item]) => `${hashKeyOf(key)}=${hashKeyOf(item)}`)
  return `{${entries.sort().join()}}`
}
