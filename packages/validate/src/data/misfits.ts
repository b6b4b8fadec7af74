import { didYouMean } from '@pupcat/diagnostics'
import {
  ArrayType,
  HashType,
  type IntegerType,
  isStringType,
  mismatchLines,
  NotUndefType,
  OptionalType,
  PHash,
  type PType,
  Sensitive,
  SensitiveType,
  StructType,
  stringify,
  TupleType,
  TypeReferenceType,
  type Value,
  VariantType,
} from '@pupcat/types'

/** How other levels of the hierarchy may add to a value. */
export interface Merging {
  /** Collections down to this depth may gain entries: 0 for none. */
  readonly depth: number
  readonly knockout: string | undefined
}

/** A part of a value that is wrong whatever the node. */
export interface Misfit {
  readonly path: readonly Value[]
  /** Goes on from the name of the whole value: `entry 'a' expects an Integer value, got String`. */
  readonly message: string
  readonly hint?: string | undefined
}

/** Text that Hiera replaces with a value of any type. */
const ALIAS = /^%\{\s*alias\(.*\)\s*\}$/
/** Text that Hiera interpolates or decrypts: the result is a string, but an unknown one. */
const UNSETTLED = /%\{[^}]*\}|ENC\[/

/** Whether a value is the same on every node, because Hiera replaces no part of it. */
export function isSettled(value: Value): boolean {
  if (Array.isArray(value)) return value.every(isSettled)
  if (value instanceof PHash) return [...value.keys(), ...value.values()].every(isSettled)
  return typeof value !== 'string' || !UNSETTLED.test(value)
}

/** Checks Hiera data as it is written, allowing for what interpolation, decryption and merges can make of it. */
export function findMisfits(type: PType, value: Value, merging: Merging): Misfit[] {
  if (type.isInstance(value) || isOpen(value, merging)) return []
  const choices = alternatives(type, new Set())
  if (choices.some((choice) => choice instanceof TypeReferenceType)) return []
  if (typeof value === 'string' && !isSettled(value) && choices.some(isStringType)) return []
  const inside = choices.flatMap((choice) => {
    const misfits = misfitsInside(choice, value, merging)
    return misfits ? [misfits] : []
  })
  if (inside.length > 0) return inside.reduce((fewest, other) => (other.length < fewest.length ? other : fewest))
  return mismatches(type, value)
}

function isOpen(value: Value, { depth, knockout }: Merging): boolean {
  // In a deep merge, undef gives way to a weaker level's value.
  if (value === null) return depth === Number.POSITIVE_INFINITY
  return typeof value === 'string' && (ALIAS.test(value) || (knockout !== undefined && value.startsWith(knockout)))
}

function mismatches(type: PType, value: Value): Misfit[] {
  const needsWrapping = !(value instanceof Sensitive) && alternatives(type, new Set()).some(isSensitive)
  const hint = needsWrapping ? "Give the key 'convert_to: Sensitive' in lookup_options." : undefined
  return mismatchLines('', type, value).map((message) => ({ path: [], message, hint }))
}

function isSensitive(type: PType): boolean {
  return type instanceof SensitiveType
}

function alternatives(written: PType, seen: Set<PType>): PType[] {
  const type = written.resolved()
  if (seen.has(type)) return []
  seen.add(type)
  const isChoice = type instanceof VariantType || type instanceof OptionalType || type instanceof NotUndefType
  return isChoice && type.parts().length > 0 ? type.parts().flatMap((part) => alternatives(part, seen)) : [type]
}

/** Undefined where the type is not for this kind of container. */
function misfitsInside(type: PType, value: Value, merging: Merging): Misfit[] | undefined {
  if (value instanceof Sensitive) {
    if (!(type instanceof SensitiveType)) return undefined
    const isWrong = findMisfits(type.type, value.value, merging).length > 0
    return isWrong ? [{ path: [], message: `expects a ${type} value, got another Sensitive` }] : []
  }
  if (value instanceof PHash) {
    if (type instanceof StructType) return misfitsInStruct(type, value, merging)
    if (!(type instanceof HashType)) return undefined
    const entries = [...value.entries()].filter(([key]) => !isOpen(key, merging))
    return [
      ...misfitsOfSize(type.size, value.size, merging),
      ...entries.flatMap(([key, entry]) => [
        ...misfitsAt(key, `key of entry '${stringify(key)}'`, type.key, key, merging),
        ...misfitsAt(key, `entry '${stringify(key)}'`, type.value, entry, merging),
      ]),
    ]
  }
  if (!Array.isArray(value) || !(type instanceof ArrayType || type instanceof TupleType)) return undefined
  const isTuple = type instanceof TupleType
  return [
    ...misfitsOfSize(isTuple ? type.sizes : type.size, value.length, merging),
    ...value.flatMap((item, at) =>
      misfitsAt(at, `index ${at}`, isTuple ? type.typeAt(at) : type.element, item, merging),
    ),
  ]
}

function misfitsInStruct({ members }: StructType, value: PHash, merging: Merging): Misfit[] {
  const names = members.map(({ name }) => name)
  const given = [...value.entries()].flatMap(([key, entry]): Misfit[] => {
    const member = members.find(({ name }) => name === key)
    if (member) return misfitsAt(key, `entry '${member.name}'`, member.type, entry, merging)
    if (!isSettled(key) || isOpen(key, merging)) return []
    return [{ path: [key], message: `unrecognized key '${stringify(key)}'`, hint: didYouMean(stringify(key), names) }]
  })
  if (merging.depth > 0 || ![...value.keys()].every(isSettled)) return given
  const missing = members.filter(({ name, optional }) => !optional && !value.has(name))
  return [...given, ...missing.map(({ name }) => ({ path: [], message: `expects a value for key '${name}'` }))]
}

function misfitsOfSize(allowed: IntegerType | null, size: number, { depth, knockout }: Merging): Misfit[] {
  if (!allowed || allowed.includes(size)) return []
  if (size < allowed.from ? depth > 0 : knockout !== undefined) return []
  const bound = size < allowed.from ? `at least ${allowed.from}` : `at most ${allowed.to}`
  return [{ path: [], message: `expects size to be ${bound}, got ${size}` }]
}

function misfitsAt(step: Value, label: string, type: PType, value: Value, merging: Merging): Misfit[] {
  return findMisfits(type, value, { ...merging, depth: Math.max(0, merging.depth - 1) }).map((misfit) => ({
    ...misfit,
    path: [step, ...misfit.path],
    message: `${label} ${misfit.message}`,
  }))
}
