import { AliasType } from '../pcore/alias.ts'
import { AnyType } from '../pcore/basic.ts'
import { OptionalType, VariantType } from '../pcore/choices.ts'
import { ArrayType, HashType } from '../pcore/collections.ts'
import { coreType } from '../pcore/core-types.ts'
import { withArticle } from '../pcore/label.ts'
import type { IntegerType } from '../pcore/numeric.ts'
import { ObjectType } from '../pcore/object/object-type.ts'
import { ParameterizedObjectType } from '../pcore/object/parameterized.ts'
import { StringType } from '../pcore/strings.ts'
import { StructType } from '../pcore/struct.ts'
import { TupleType } from '../pcore/tuple.ts'
import { type PType, WrapperType } from '../pcore/type.ts'
import type { Mismatch } from './mismatch.ts'

/** A mismatch in Puppet's words, which users' tests match on: the path, and then what is wrong there. */
export function mismatchText(mismatch: Mismatch): string {
  return [...mismatch.path.map((step) => step.text), problemText(mismatch)].join(' ')
}

function problemText(mismatch: Mismatch): string {
  switch (mismatch.kind) {
    case 'plain':
      return mismatch.text
    case 'type':
      return typeProblem(mismatch.expected, mismatch.actual)
    case 'pattern':
      return patternProblem(mismatch.expected, mismatch.actual)
    case 'size':
      return `expects size to be ${rangeText(mismatch.expected, '0')}, got ${rangeText(mismatch.actual, '0')}`
    case 'count': {
      const { from, to } = mismatch.expected
      const noun = to === 1 || (from === 1 && to === Infinity) ? 'argument' : 'arguments'
      return `expects ${rangeText(mismatch.expected, 'no')} ${noun}, got ${rangeText(mismatch.actual, 'none')}`
    }
  }
}

function rangeText({ from, to }: IntegerType, zero: string): string {
  if (from === to) return from === 0 ? zero : String(from)
  if (from === 0) return to === Infinity ? 'unlimited' : `at most ${to}`
  return to === Infinity ? `at least ${from}` : `between ${from} and ${to}`
}

function unwrapOptional(type: PType): PType {
  return (type instanceof OptionalType && type.type) || type
}

function patternProblem(expected: PType, actual: PType): string {
  const inner = unwrapOptional(expected)
  const got = actual instanceof StringType && actual.value !== null ? `'${actual.value}'` : shortName(actual)
  return `expects ${inner === expected ? '' : 'an undef value or '}a match for ${inner.expandedText()}, got ${got}`
}

function typeProblem(expected: PType, actual: PType): string {
  const inner = unwrapOptional(expected)
  const choices = inner instanceof VariantType ? inner.types : [inner]
  // Parameters are shown only when the names alone would not explain what is wrong.
  const needsDetail = choices.some(
    (type) => looksAlike(type, actual) || withoutParameters(type).isAssignableFrom(actual),
  )
  const texts = needsDetail ? choices.map((type) => type.expandedText()) : [...new Set(choices.map(shortName))]
  if (inner !== expected) texts.unshift('Undef')
  const got = needsDetail ? detailedActual(choices, actual) : shortName(actual)
  const last = texts.pop() ?? 'Variant'
  if (texts.length === 0) return `expects ${withArticle(last)} value, got ${got}`
  return `expects a value of type ${texts.join(', ')}${texts.length > 1 ? ',' : ''} or ${last}, got ${got}`
}

function detailedActual(choices: readonly PType[], actual: PType): string {
  const types = choices.map(behindAliases)
  const general = actual.generalize()
  const isNear = types.some((type) => looksAlike(type, actual) || type.isAssignableFrom(general))
  return isNear ? actual.expandedText() : lastSegment(actual.name)
}

function behindAliases(type: PType): PType {
  return type instanceof AliasType ? behindAliases(type.target) : type
}

function looksAlike(expected: PType, actual: PType): boolean {
  return (
    expected.constructor === actual.constructor ||
    expected instanceof AliasType ||
    actual instanceof AliasType ||
    (expected instanceof StructType && actual instanceof HashType) ||
    (expected instanceof TupleType && actual instanceof ArrayType)
  )
}

function withoutParameters(type: PType): PType {
  if (type instanceof ParameterizedObjectType) return new AnyType()
  return type instanceof ObjectType ? new ObjectType() : (coreType(type.name) ?? type)
}

function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1)
}

function shortName(type: PType): string {
  const inner = type instanceof WrapperType ? type.type : null
  return inner === null || inner instanceof AnyType ? type.name : `${type.name}[${inner.name}]`
}
