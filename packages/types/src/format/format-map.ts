import { coreType } from '../pcore/core-types.ts'
import { PType } from '../pcore/type.ts'
import { compareBytes } from '../values/compare.ts'
import { badValue } from '../values/errors.ts'
import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'
import type { Directive } from './directive.ts'

export const FORMAT_PATTERN = '^%([\\s\\[+#0{<(|-]*)([1-9][0-9]*)?(?:\\.([0-9]+))?([a-zA-Z])$'
const FORMAT = new RegExp(FORMAT_PATTERN)

/** Among types that are not related, these apply in this order. */
const TYPE_RANKS = ['Struct', 'Hash', 'Tuple', 'Array', 'Pattern', 'Enum', 'String']

/** A format of `String.new`. The last three fields are for arrays and hashes. */
export interface Format extends Directive {
  readonly text: string
  readonly separator?: string | undefined
  readonly keySeparator?: string | undefined
  readonly elementFormats?: FormatMap | undefined
}

/** The first entry whose type holds a value gives its format. */
export type FormatMap = readonly (readonly [PType, Format])[]

export function parseFormat(text: string): Format {
  const [, flags, width, precision, letter = ''] = FORMAT.exec(text) ?? []
  if (flags === undefined) {
    throw badValue(`The format '${text}' is not a valid format on the form '%<flags><width>.<prec><format>'`)
  }
  if (flags.length > 1 && new Set(flags).size < flags.length)
    throw badValue(`The same flag can only be used once, got '${text}'`)
  if (flags.length > 1 && flags.replace(/[^[{(<|]/g, '').length > 1) {
    throw badValue(`Only one of the delimiters [ { ( < | can be given in the format flags, got '${text}'`)
  }
  return {
    text,
    flags,
    width: width ? Number(width) : undefined,
    precision: precision ? Number(precision) : undefined,
    letter,
  }
}

export function formatFor(value: Value, formats: FormatMap): Format {
  return formats.find(([type]) => type.isInstance(value))?.[1] ?? parseFormat('%s')
}

/** A map from the names of core types. */
export function namedFormats(formats: Readonly<Record<string, Format>>): FormatMap {
  return Object.entries(formats).flatMap(([name, format]) => {
    const type = coreType(name)
    return type ? [[type, format] as const] : []
  })
}

/** Inside a collection, values look as they do in source. */
export function defaultElementFormats(): FormatMap {
  return namedFormats({ Any: parseFormat('%p') })
}

export function defaultFormats(): FormatMap {
  const elementFormats = defaultElementFormats()
  return namedFormats({
    Object: parseFormat('%p'),
    Float: parseFormat('%f'),
    Numeric: parseFormat('%d'),
    Array: { ...parseFormat('%a'), elementFormats },
    Hash: { ...parseFormat('%h'), elementFormats },
    Binary: parseFormat('%B'),
    Any: parseFormat('%s'),
  })
}

/** Reads a hash from types to formats, each a string or a hash that describes a container's format. */
export function readFormatMap(hash: PHash): FormatMap {
  return Array.from(hash.entries(), ([type, format]) => {
    if (!(type instanceof PType)) throw badValue('top level keys in the format hash must be data types')
    return [type, format instanceof PHash ? readContainerFormat(format) : parseFormat(String(format))]
  })
}

function readContainerFormat(hash: PHash): Format {
  const elements = hash.get('string_formats')
  return {
    ...parseFormat(hash.get('format')?.toString() ?? ''),
    separator: hash.get('separator')?.toString(),
    keySeparator: hash.get('separator2')?.toString(),
    elementFormats: elements instanceof PHash ? readFormatMap(elements) : undefined,
  }
}

/** A given format replaces the defaults of all narrower types, and refines that of its own. Narrow types come first. */
export function overrideFormats(defaults: FormatMap, given: FormatMap): FormatMap {
  const kept = defaults.filter(
    ([type]) => !given.some(([wider]) => !wider.equals(type) && wider.isAssignableFrom(type)),
  )
  const merged = new Map(kept.map((entry) => [entry[0].hashKey(), entry]))
  for (const [type, format] of given) {
    const inherited = merged.get(type.hashKey())?.[1].elementFormats
    const own = format.elementFormats
    const elementFormats = inherited && own ? overrideFormats(inherited, own) : own
    merged.set(type.hashKey(), [type, { ...format, elementFormats }])
  }
  return mergeSort([...merged.values()])
}

/** Puppet's order of types is not transitive, so the result depends on the algorithm: this is the C library's. */
function mergeSort(entries: FormatMap): FormatMap {
  if (entries.length < 2) return entries
  const sorted = [...mergeSort(entries.slice(0, entries.length >> 1))]
  let index = 0
  for (const entry of mergeSort(entries.slice(entries.length >> 1))) {
    const later = sorted.findIndex(([type], at) => at >= index && compareTypes(type, entry[0]) > 0)
    index = later < 0 ? sorted.length : later
    sorted.splice(index++, 0, entry)
  }
  return sorted
}

function compareTypes(a: PType, b: PType): number {
  const width = Number(a.isAssignableFrom(b)) - Number(b.isAssignableFrom(a))
  if (width !== 0) return width
  const [rankA, rankB] = [TYPE_RANKS.indexOf(a.name), TYPE_RANKS.indexOf(b.name)]
  return rankA < 0 || rankB < 0 ? compareBytes(a.toString(), b.toString()) : rankA - rankB
}
