import { type ErrorDetails, PuppetError } from '@pupcat/diagnostics'
import { assertInstance, type PType, type Value } from '@pupcat/types'

export function lookupError(message: string, details?: ErrorDetails): PuppetError {
  return new PuppetError('LOOKUP_FAILED', message, details)
}

/** `subject` reads as the start of a sentence: "Found value". */
export function assertType(subject: string, type: PType | undefined, value: Value): Value {
  if (type) assertInstance(subject, type, value)
  return value
}
