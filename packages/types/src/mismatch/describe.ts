import { PuppetError } from '@pupcat/diagnostics'
import { CollectionType } from '../pcore/collections.ts'
import { coreType } from '../pcore/core-types.ts'
import { inferType } from '../pcore/infer.ts'
import { type PType, WrapperType } from '../pcore/type.ts'
import { SensitiveType, TypeType } from '../pcore/wrappers.ts'
import type { Value } from '../values/value.ts'
import { findMismatches } from './find.ts'
import { into } from './mismatch.ts'
import { mismatchText } from './wording.ts'

/** The type of a value as messages show it. Inference alone would keep a Sensitive time, regexp or reference. */
export function reportedType(value: Value): PType {
  return redact(inferType(value, 'detailed'), false)
}

function redact(type: PType, isSecret: boolean): PType {
  const isContainer = type instanceof CollectionType || (type instanceof WrapperType && !(type instanceof TypeType))
  if (isSecret && !isContainer) return coreType(type.name) ?? type
  return type instanceof TypeType
    ? type
    : type.mapParts((part) => redact(part, isSecret || type instanceof SensitiveType))
}

/** One line for each part of the type `actual` that does not fit `expected`, each starting with `subject`. */
export function typeMismatchLines(subject: string, expected: PType, actual: PType): string[] {
  const path = subject === '' ? [] : into([], subject)
  const found = findMismatches(expected, actual, path)
  // Puppet's search finds nothing where normalising has widened the type, and it then reports no cause at all.
  return found.length > 0 ? found.map(mismatchText) : [mismatchText({ kind: 'type', path, expected, actual })]
}

/** One line for each wrong part of a value that is no instance of `expected`. */
export function mismatchLines(subject: string, expected: PType, actual: Value): string[] {
  return typeMismatchLines(subject, expected, reportedType(actual))
}

/** With the subject `Class[A]: parameter 'x'`, gives `Class[A]: parameter 'x' expects a String value, got Integer`. */
export function describeMismatch(subject: string, expected: PType, actual: Value): string {
  return mismatchLines(subject, expected, actual).join('\n  ')
}

/** Puppet's layout for what is wrong with the parameters of a class, define or template, such as `Class[A]`. */
export function describeParameters(owner: string, problems: readonly string[]): string {
  return problems.length === 1 ? `${owner}: ${problems[0]}` : [`${owner}:`, ...problems].join('\n  ')
}

/** Throws `SUBJECT has wrong type, expects ...` unless `value` is an instance of `type`. */
export function assertInstance(subject: string, type: PType, value: Value): void {
  if (type.isInstance(value)) return
  throw new PuppetError('TYPE_MISMATCH', describeMismatch(`${subject} has wrong type,`, type, value))
}
