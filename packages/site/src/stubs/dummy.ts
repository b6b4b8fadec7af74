import { createHash } from 'node:crypto'
import {
  ArrayType,
  Binary,
  EnumType,
  exampleOf,
  HashType,
  type IntegerType,
  NotUndefType,
  NumericType,
  OptionalType,
  PatternType,
  PFloat,
  PHash,
  type PType,
  Sensitive,
  SensitiveType,
  StringType,
  StructType,
  TupleType,
  type Value,
  VariantType,
} from '@pupcat/types'

/** Types may refer to themselves, and may ask for any size. */
const MOST_STEPS = 10_000
const DEEPEST = 12

/**
 * A made-up value of `type`, which depends only on that and on `seed`. Undefined if it knows none.
 * A collection has one element if it may, so that the code which goes through it runs.
 */
export function dummyOf(type: PType, seed: string): Value | undefined {
  return new DummyMaker().make(type, seed, 0)
}

class DummyMaker {
  private steps = 0

  make(type: PType, seed: string, depth: number): Value | undefined {
    if (depth > DEEPEST || ++this.steps > MOST_STEPS) return undefined
    for (const candidate of this.candidates(type.resolved(), seed, depth + 1)) {
      if (candidate !== undefined && type.isInstance(candidate)) return candidate
    }
    return undefined
  }

  /** Best first. Not all of them fit. */
  private *candidates(type: PType, seed: string, depth: number): Generator<Value | undefined> {
    const digest = createHash('sha512').update(seed).digest()
    const part = (inner: PType, name: string | number): Value | undefined => this.make(inner, `${seed} ${name}`, depth)
    yield* plausibleTexts(digest)
    if (type instanceof VariantType || type instanceof OptionalType || type instanceof NotUndefType) {
      for (const choice of type.parts()) yield this.make(choice, seed, depth) ?? undefined
    } else if (type instanceof SensitiveType) {
      const secret = this.make(type.type, seed, depth)
      yield secret === undefined ? secret : new Sensitive(secret)
    } else if (type instanceof StringType) {
      const length = countFor(type.size, 14)
      yield type.value ?? digest.toString('hex').padEnd(length, '0').slice(0, length)
    } else if (type instanceof EnumType) yield* type.values
    else if (type instanceof PatternType) {
      for (const variant of [1, 0, 2, 3]) yield* type.patterns.map((pattern) => exampleOf(pattern, variant))
    } else if (type instanceof NumericType) {
      const numbers = [1024 + digest.readUInt8(0), 1, type.from, type.to].filter((bound) =>
        Number.isFinite(Number(bound)),
      )
      yield* numbers.filter((number) => Number.isInteger(Number(number)))
      yield* numbers.map((number) => new PFloat(Number(number)))
    } else if (type instanceof ArrayType) yield whole(times(type.size, (at) => part(type.element, at)))
    else if (type instanceof TupleType) yield whole(times(type.sizes, (at) => part(type.typeAt(at), at)))
    else if (type instanceof HashType) {
      yield hashOf(times(type.size, (at) => [part(type.key, `key ${at}`), part(type.value, at)]))
    } else if (type instanceof StructType) {
      yield hashOf(type.members.filter(({ optional }) => !optional).map(({ name, type }) => [name, part(type, name)]))
    }
    yield* [false, true, [], new PHash(), new Binary(digest.subarray(0, 16)), null]
  }
}

/** What string types mostly ask for. Names and addresses are those reserved for documentation. */
function plausibleTexts(digest: Buffer): string[] {
  const hex = digest.toString('hex')
  const name = `dummy-${hex.slice(0, 8)}`
  const host = 1 + (digest.readUInt8(0) % 254)
  return [
    name,
    name.replace('-', ''),
    `192.0.2.${host}`,
    `2001:db8::${host}`,
    `192.0.2.${host}/32`,
    `${name}.example.com`,
    `https://${name}.example.com`,
    `${name}@example.com`,
    `/${name}`,
    `C:\\${name}`,
    ...[32, 40, 64, 128].map((length) => hex.slice(0, length)),
  ]
}

function countFor(size: IntegerType | null, wanted: number): number {
  return Math.min(Math.max(wanted, Number(size?.from ?? 0)), Number(size?.to ?? wanted), MOST_STEPS)
}

function times<T>(size: IntegerType | null, make: (at: number) => T): T[] {
  return Array.from({ length: countFor(size, 1) }, (_, at) => make(at))
}

function whole(items: readonly (Value | undefined)[]): Value[] | undefined {
  const made = items.filter((item) => item !== undefined)
  return made.length === items.length ? made : undefined
}

function hashOf(entries: readonly (readonly (Value | undefined)[])[]): PHash | undefined {
  const hash = new PHash()
  for (const [key, value] of entries) {
    if (key === undefined || value === undefined) return undefined
    hash.set(key, value)
  }
  return hash
}
