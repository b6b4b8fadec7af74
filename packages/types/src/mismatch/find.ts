import { AliasType } from '../pcore/alias.ts'
import { ANY, UNDEF, UndefType } from '../pcore/basic.ts'
import { CallableType } from '../pcore/callable.ts'
import { OptionalType, VariantType } from '../pcore/choices.ts'
import { ArrayType, HashType } from '../pcore/collections.ts'
import { IntegerType } from '../pcore/numeric.ts'
import { TypeReferenceType } from '../pcore/opaque.ts'
import { EnumType, PatternType } from '../pcore/strings.ts'
import { keyTypeOf, type StructMember, StructType } from '../pcore/struct.ts'
import { TupleType } from '../pcore/tuple.ts'
import type { PType } from '../pcore/type.ts'
import {
  complaint,
  into,
  intoPart,
  type Mismatch,
  mergeAlternatives,
  type Path,
  unrecognizedKey,
  wrongType,
} from './mismatch.ts'

/** One comparison in the search for the wrong parts of a value. */
interface Comparison {
  /** The expected type as it is reported: the alias or Optional, where the search has gone inside one. */
  readonly shown: PType
  readonly actual: PType
  readonly path: Path
}

/** All that is wrong with `actual` as a subtype of `expected`. */
export function findMismatches(expected: PType, actual: PType, path: Path): Mismatch[] {
  const unresolved = firstUnresolved(expected, new Set())
  if (unresolved !== undefined) return [complaint(path, `references an unresolved type '${unresolved}'`)]
  return compare(expected.normalize(), { shown: expected, actual, path })
}

/** The same, but a part that fits is not looked into. */
export function findInPart(expected: PType, actual: PType, path: Path): Mismatch[] {
  return expected.isAssignableFrom(actual) ? [] : findMismatches(expected, actual, path)
}

function firstUnresolved(type: PType, seen: Set<PType>): string | undefined {
  if (type instanceof TypeReferenceType) return type.reference
  if (seen.has(type)) return undefined
  seen.add(type)
  for (const part of type instanceof AliasType ? [type.target] : type.parts()) {
    const found = firstUnresolved(part, seen)
    if (found !== undefined) return found
  }
  return undefined
}

function compare(expected: PType, at: Comparison): Mismatch[] {
  const { shown, actual, path } = at
  if (expected instanceof AliasType) {
    const target = expected.choosesItself() ? expected.resolved() : expected.target
    return compare(target.normalize(), { ...at, shown: expected })
  }
  if (expected instanceof OptionalType) {
    if (actual instanceof UndefType || expected.type === null) return []
    return compare(expected.type, shown instanceof AliasType ? at : { ...at, shown: expected })
  }
  if (expected instanceof VariantType) return compareVariant(expected, at)
  if (expected instanceof EnumType || expected instanceof PatternType)
    return [wrongType(path, shown, actual, 'pattern')]
  if (expected instanceof ArrayType) return compareArray(expected, at)
  if (expected instanceof TupleType) return compareTuple(expected, at, 'size')
  if (expected instanceof HashType) return compareHash(expected, at)
  if (expected instanceof StructType) return compareStruct(expected, at)
  if (expected instanceof CallableType && actual instanceof CallableType) return compareCallable(expected, actual, path)
  return expected.isAssignableFrom(actual) ? [] : wrongKind(at)
}

function intoIndex(path: Path, index: number): Path {
  return intoPart(path, `index ${index}`, index)
}

function wrongKind({ shown, actual, path }: Comparison): Mismatch[] {
  return [wrongType(path, shown, actual)]
}

function wrongSize(path: Path, expected: IntegerType, actual: IntegerType): Mismatch[] | undefined {
  return expected.spans(actual) ? undefined : [{ kind: 'size', path, expected, actual }]
}

function compareVariant(expected: VariantType, at: Comparison): Mismatch[] {
  const { shown, actual, path } = at
  const types = shown instanceof OptionalType ? [UNDEF, ...expected.types] : expected.types
  const found = types.map((type, index) => findMismatches(type, actual, into(path, `variant ${index}`, true)))
  if (found.some((mismatches) => mismatches.length === 0)) return []
  const merged = mergeAlternatives(found, path.length, 'size')
  return shown instanceof AliasType && merged.length === 1 ? wrongKind(at) : merged
}

function compareArray(expected: ArrayType, at: Comparison): Mismatch[] {
  const { actual, path } = at
  if (actual instanceof ArrayType) {
    return wrongSize(path, expected.sizes, actual.sizes) ?? wrongKind({ ...at, actual: new ArrayType(actual.element) })
  }
  if (!(actual instanceof TupleType)) return wrongKind(at)
  return (
    wrongSize(path, expected.sizes, actual.size ?? IntegerType.exactly(actual.types.length)) ??
    actual.types.flatMap((type, index) => findInPart(expected.element, type, intoIndex(path, index)))
  )
}

function compareTuple(expected: TupleType, at: Comparison, kind: 'size' | 'count'): Mismatch[] {
  const { actual, path } = at
  const { types, sizes } = expected
  if (expected.equals(actual) || (types.length === 0 && actual instanceof ArrayType)) return []
  if (!(actual instanceof TupleType || actual instanceof ArrayType)) return wrongKind(at)
  if (!sizes.spans(actual.sizes)) return [{ kind, path, expected: sizes, actual: actual.sizes }]
  if (types.length === 0) return []
  const given = actual instanceof ArrayType ? types.map(() => actual.element) : actual.types
  return given.flatMap((type, index) =>
    findMismatches(expected.typeAt(index), type, intoIndex(path, Math.min(index, types.length - 1))),
  )
}

/** Against a Hash type that is no Struct, only its size or the whole can be blamed. */
function compareWithHash(sizes: IntegerType, at: Comparison): Mismatch[] {
  const { actual, path } = at
  if (!(actual instanceof HashType)) return wrongKind(at)
  return wrongSize(path, sizes, actual.sizes) ?? wrongKind({ ...at, actual: new HashType(actual.key, actual.value) })
}

function compareEntry(key: PType, value: PType, member: StructMember, path: Path): Mismatch[] {
  return [
    ...findInPart(key, keyTypeOf(member), intoPart(path, `key of entry '${member.name}'`, member.name)),
    ...findInPart(value, member.type, intoPart(path, `entry '${member.name}'`, member.name)),
  ]
}

function compareHash(expected: HashType, at: Comparison): Mismatch[] {
  const { actual, path } = at
  if (!(actual instanceof StructType)) return compareWithHash(expected.sizes, at)
  return (
    wrongSize(path, expected.sizes, actual.sizes) ??
    actual.members.flatMap((member) => compareEntry(expected.key, expected.value, member, path))
  )
}

function compareStruct(expected: StructType, at: Comparison): Mismatch[] {
  const { actual, path } = at
  if (!(actual instanceof StructType)) return compareWithHash(expected.sizes, at)
  const [declared, given] = [expected.membersByName(), actual.membersByName()]
  const wrong = expected.members.flatMap((member) => {
    const match = given.get(member.name)
    if (match !== undefined) return compareEntry(keyTypeOf(member), member.type, match, path)
    return member.optional ? [] : [complaint(path, `expects a value for key '${member.name}'`)]
  })
  const unknown = [...given.keys()].filter((name) => !declared.has(name))
  return [...wrong, ...unknown.map((name) => unrecognizedKey(path, name))]
}

function compareCallable(expected: CallableType, actual: CallableType, path: Path): Mismatch[] {
  const { parameters, returns, block } = expected
  if (parameters === null) return []
  const wrong = compareTuple(parameters, { shown: parameters, actual: actual.parameters ?? ANY, path }, 'count')
  if (wrong.length > 0) return wrong
  if (returns !== null && !returns.isAssignableFrom(actual.returns ?? ANY)) {
    return [wrongType(into(path, 'return'), returns, actual.returns ?? ANY)]
  }
  const [ours, theirs] = [block ?? UNDEF, actual.block ?? UNDEF]
  return theirs.isAssignableFrom(ours) ? [] : [wrongType(into(path, 'block'), ours, theirs)]
}
