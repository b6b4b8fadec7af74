import { type Integer, integerOf, isInteger, PFloat, PHash, type Value } from '@pupcat/types'
import { lookupError } from '../errors.ts'
import type { Trail } from '../explain/trail.ts'

export type Segment = string | Integer

const SEGMENT = /\s*"([^"]+)"\s*|\s*'([^']+)'\s*|([^'".]+)/y

/** Splits `a."b.c".0` at its dots. Digits outside quotes are an index. Undefined on a syntax error. */
export function splitKey(key: string): Segment[] | undefined {
  if (!/['".]/.test(key)) return [key]
  const segments: Segment[] = []
  for (let at = 0; ; at = SEGMENT.lastIndex + 1) {
    SEGMENT.lastIndex = at
    const match = SEGMENT.exec(key)
    if (!match) return undefined
    const bare = match[3]?.trim()
    segments.push(
      bare !== undefined && /^[-+]?\d+$/.test(bare) ? integerOf(BigInt(bare)) : (bare ?? match[1] ?? match[2] ?? ''),
    )
    if (SEGMENT.lastIndex === key.length) return segments
    if (key[SEGMENT.lastIndex] !== '.') return undefined
  }
}

/** A key to look up: the root that data files hold, and the path into its value. */
export class LookupKey {
  readonly root: string
  readonly path: readonly Segment[]
  readonly moduleName: string | undefined

  constructor(readonly text: string) {
    const [root, ...path] = splitKey(text) ?? []
    if (typeof root !== 'string') throw lookupError(`Syntax error in key: '${text}'`)
    const separator = root.indexOf('::')
    this.root = root
    this.path = path
    this.moduleName = separator < 0 ? undefined : root.slice(0, separator)
  }

  /** Wraps what a `data_dig` backend found at the path, so that it merges like a whole value. */
  bury(value: Value): Value {
    return this.path.reduceRight<Value>((inner, segment) => {
      if (typeof segment === 'string') return new PHash().set(segment, inner)
      if (segment < 0 || segment > MAX_INDEX) throw lookupError(`The index in key '${this.text}' is out of range`)
      return [...new Array<Value>(Number(segment)).fill(null), inner]
    }, value)
  }
}

const MAX_INDEX = 1_000_000

/** Follows `path` into a value. Undefined when a step is not there; an error when the value cannot have one. */
export function dig(root: Value, path: readonly Segment[], key: string, trail: Trail | undefined): Value | undefined {
  if (path.length === 0) return root
  trail?.enter({ type: 'sub_key', name: path.join('.') })
  let value: Value | undefined = root
  for (const segment of path) {
    value = step(value, segment, key)
    trail?.enter({ type: 'segment' }).settle(String(segment), value).leave()
    if (value === undefined) break
  }
  trail?.leave()
  return value
}

function step(value: Value, segment: Segment, key: string): Value | undefined {
  if (value === null) return undefined
  if (value instanceof PHash) return value.get(segment)
  if (Array.isArray(value) && isInteger(segment)) return value[Number(segment)]
  throw lookupError(
    `Data Provider type mismatch: Got ${kindOf(value)} when a hash-like object was expected ` +
      `to access value using '${segment}' from key '${key}'`,
  )
}

function kindOf(value: Value): string {
  if (typeof value === 'string') return 'String'
  if (typeof value === 'boolean') return value ? 'TrueClass' : 'FalseClass'
  if (Array.isArray(value)) return 'Array'
  if (isInteger(value)) return 'Integer'
  return value instanceof PFloat ? 'Float' : 'a rich value'
}
