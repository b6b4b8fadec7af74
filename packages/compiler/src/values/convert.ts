import { fromRichData, type ResourceView, TYPE_KEY, toRichData, VALUE_KEY } from '@pupcat/catalog'
import type { Limits } from '@pupcat/diagnostics'
import { limitError, PuppetError } from '@pupcat/diagnostics'
import * as pcore from '@pupcat/types'
import { PFloat, PHash, type Value } from '@pupcat/types'
import {
  Deferred,
  Float,
  type InputHash,
  type InputValue,
  type PuppetValue,
  Reference,
  RichValue,
  Sensitive,
} from './values.ts'

/** What a conversion needs of the environment. */
export interface ValueContext {
  readonly limits: Limits
  resolveType(text: string): pcore.PType
}

/** A caller's value as a fresh value of the evaluator's. */
export function toPuppet(value: InputValue, context: ValueContext, depth = 0): Value {
  if (value === undefined || value === null) return null
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new PFloat(value)
  if (typeof value === 'bigint') {
    if (value >= pcore.MIN_INTEGER && value <= pcore.MAX_INTEGER) return pcore.integerOf(value)
    throw new PuppetError('BAD_VALUE', `${value} is outside the range of a Puppet Integer`)
  }
  const { limits } = context
  if (depth > limits.nesting) throw limitError(limits, 'nesting', 'A value is nested too deeply, or holds itself')
  const inner = (item: InputValue): Value => toPuppet(item, context, depth + 1)
  const rich = (fields: PHash): Value => fromRichData(fields, (text) => context.resolveType(text))

  if (Array.isArray(value)) return Array.from(value, inner)
  if (value instanceof Map) return new PHash(Array.from(value, ([key, item]) => [inner(key), inner(item)]))
  if (value instanceof Float) return new PFloat(value.value)
  if (value instanceof Sensitive) return new pcore.Sensitive(inner(value.value))
  if (value instanceof Deferred) return pcore.deferred(value.name, value.args.map(inner))
  if (value instanceof Reference) {
    const { type, title } = value
    return type === 'Class' ? new pcore.ClassType(title.toLowerCase()) : new pcore.ResourceType(type, title)
  }
  if (value instanceof RegExp) return new pcore.PRegexp(regexpSource(value))
  if (value instanceof Date) return rich(tagged('Timestamp', value.toISOString()))
  if (value instanceof Uint8Array) return rich(tagged('Binary', Buffer.from(value).toString('base64')))
  if (value instanceof RichValue) return rich(tagged(value.type, toRichData(inner(value.value))))
  if (!isPlainObject(value)) {
    const kind = typeof value === 'object' ? value.constructor.name : typeof value
    throw new PuppetError('BAD_VALUE', `A JavaScript ${kind} cannot be a Puppet value`)
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return new PHash(entries.map(([key, item]) => [key, inner(item)]))
}

export function toPuppetHash(hash: InputHash, context: ValueContext): PHash {
  const value = toPuppet(hash, context)
  if (value instanceof PHash) return value
  throw new PuppetError('BAD_VALUE', `Expected a hash, got ${pcore.labelOf(value)}`)
}

export function isPlainObject(value: unknown): value is Record<string, InputValue> {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function regexpSource({ source, ignoreCase, dotAll }: RegExp): string {
  const flags = `${dotAll ? 'm' : ''}${ignoreCase ? 'i' : ''}`
  return flags ? `(?${flags}:${source})` : source
}

function tagged(type: string, value: Value): PHash {
  const hash = new PHash().set(TYPE_KEY, type)
  if (value instanceof PHash) return new PHash([...hash.entries(), ...value.entries()])
  return value === null ? hash : hash.set(VALUE_KEY, value)
}

/** A value of the evaluator's as the caller sees it. */
export function fromPuppet(value: Value): PuppetValue {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(fromPuppet)
  if (value instanceof PHash) return hashOf(Array.from(value.entries(), ([k, v]) => [fromPuppet(k), fromPuppet(v)]))
  if (value instanceof pcore.Sensitive) return new Sensitive(fromPuppet(value.value))
  if (value instanceof pcore.ResourceType && value.typeName !== null && value.title !== null) {
    return new Reference(value.typeName, value.title)
  }
  if (value instanceof pcore.ClassType && value.className !== null) return new Reference('Class', value.className)
  return fromData(value instanceof PFloat ? value : toRichData(value))
}

/** A resource's parameters as the caller sees them. */
export function publicParameters({ parameters }: ResourceView): Record<string, PuppetValue> {
  return Object.fromEntries(
    Array.from(parameters, ([name, { data, sensitive }]) => [
      name,
      sensitive ? new Sensitive(fromData(data)) : fromData(data),
    ]),
  )
}

/** Rich data, as a catalog stores it, as the caller sees it. Needs no environment, since it resolves no type. */
function fromData(data: Value): PuppetValue {
  if (typeof data !== 'object' || data === null) return data
  if (Array.isArray(data)) return data.map(fromData)
  if (data instanceof PFloat) return Number.isSafeInteger(data.value) ? new Float(data.value) : data.value
  if (!(data instanceof PHash)) return data.toString()
  const type = data.get(TYPE_KEY)
  const entries = Array.from(data.entries(), ([key, item]): Entry => [fromData(key), fromData(item)])
  if (typeof type !== 'string') return hashOf(entries)
  const fields = new Map(entries.filter(([key]) => key !== TYPE_KEY))
  const value = fields.get(VALUE_KEY)
  if (type === 'Sensitive') return new Sensitive(value ?? null)
  if (type === 'Binary' && typeof value === 'string') return new Uint8Array(Buffer.from(value, 'base64'))
  if (type === 'Hash' && Array.isArray(value)) {
    return hashOf(value.flatMap((key, at): Entry[] => (at % 2 === 0 ? [[key, value[at + 1] ?? null]] : [])))
  }
  if (type === 'Deferred') {
    const args = fields.get('arguments')
    return new Deferred(String(fields.get('name')), Array.isArray(args) ? args : [])
  }
  return new RichValue(type, value ?? (fields.size > 0 && !fields.has(VALUE_KEY) ? hashOf([...fields]) : null))
}

type Entry = [PuppetValue, PuppetValue]

export function hashOf(entries: Entry[]): PuppetValue {
  if (entries.every(([key]) => typeof key === 'string')) {
    const object: Record<string, PuppetValue> = Object.fromEntries(entries)
    if (Object.keys(object).every((key, at) => key === entries[at]?.[0])) return object
  }
  return new Map(entries)
}
