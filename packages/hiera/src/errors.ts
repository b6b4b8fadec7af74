import { type ErrorDetails, PuppetError } from '@pupcat/diagnostics'
import { describeMismatch, type PType, type Value } from '@pupcat/types'

export function lookupError(message: string, details?: ErrorDetails): PuppetError {
  return new PuppetError('LOOKUP_FAILED', message, details)
}

/** `subject` reads as the start of a sentence: "Found value". */
export function assertType(subject: string, type: PType | undefined, value: Value): Value {
  if (type === undefined || type.isInstance(value)) return value
  throw new PuppetError('TYPE_MISMATCH', describeMismatch(`${subject} has wrong type,`, type, value))
}
