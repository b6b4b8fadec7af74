import { inferType } from '../pcore/infer.ts'
import { RegexpType } from '../pcore/strings.ts'
import type { PType } from '../pcore/type.ts'
import { SensitiveType, TypeType } from '../pcore/wrappers.ts'
import type { Value } from '../values/value.ts'
import { findMismatches } from './find.ts'
import { into, type Key, type Path } from './mismatch.ts'
import { UnmetNeedError } from './unmet-need.ts'
import { mismatchText } from './wording.ts'

/** The type of a value as messages show it. Inference alone would keep a Sensitive regexp or reference. */
export function reportedType(value: Value): PType {
  return redact(inferType(value, 'detailed'), false)
}

function redact(type: PType, isSecret: boolean): PType {
  if (type instanceof TypeType) return isSecret ? new TypeType() : type
  if (type instanceof RegexpType && isSecret) return new RegexpType()
  return type.mapParts((part) => redact(part, isSecret || type instanceof SensitiveType))
}

/** One line for each part of the type `actual` that does not fit `expected`, each starting with `subject`. */
export function typeMismatchLines(subject: string, expected: PType, actual: PType): string[] {
  return findMismatches(expected, actual, pathOf(subject)).map(mismatchText)
}

/**
 * One line for each wrong part of a value that is no instance of `expected`. There are none where normalising widens
 * the type, as for `[]` against `Array[Any, 1]`; Puppet then lets a class, define or template have the value.
 */
export function mismatchLines(subject: string, expected: PType, actual: Value): string[] {
  return typeMismatchLines(subject, expected, reportedType(actual))
}

/** With the subject `Class[A]: parameter 'x'`, gives `Class[A]: parameter 'x' expects a String value, got Integer`. */
export function describeMismatch(subject: string, expected: PType, actual: Value): string {
  const lines = mismatchLines(subject, expected, actual)
  if (lines.length > 0) return lines.join('\n  ')
  return mismatchText({ kind: 'type', path: pathOf(subject), expected, actual: reportedType(actual) })
}

/** The hash keys and array indexes that lead to the first wrong part of a value. */
export function keysToMismatch(expected: PType, actual: Value): Key[] {
  const [first] = findMismatches(expected, reportedType(actual), [])
  if (!first) return []
  return [...first.path.map(({ key }) => key), first.kind === 'plain' ? first.key : undefined].filter(
    (key) => key !== undefined,
  )
}

function pathOf(subject: string): Path {
  return subject === '' ? [] : into([], subject)
}

/** Puppet's layout for what is wrong with the parameters of a class, define or template, such as `Class[A]`. */
export function describeParameters(owner: string, problems: readonly string[]): string {
  return problems.length === 1 ? `${owner}: ${problems[0]}` : [`${owner}:`, ...problems].join('\n  ')
}

/** Throws `SUBJECT has wrong type, expects ...` unless `value` is an instance of `type`. `key` is its Hiera key. */
export function assertInstance(subject: string, type: PType, value: Value, key?: string): void {
  if (type.isInstance(value)) return
  const message = describeMismatch(`${subject} has wrong type,`, type, value)
  throw new UnmetNeedError('TYPE_MISMATCH', message, [{ key, type, found: value }])
}
