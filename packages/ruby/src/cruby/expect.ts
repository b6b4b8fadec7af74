import { PuppetError } from '@pupcat/diagnostics'
import { PHash, PType, type Value } from '@pupcat/types'

// Module Ruby can hand our Ruby anything, so each part of a message is checked as it is taken.

export function malformed(): PuppetError {
  return new PuppetError('RUBY_ERROR', "Ruby called Puppet's API with a value of the wrong kind")
}

export function asText(value: Value | undefined): string {
  if (typeof value !== 'string') throw malformed()
  return value
}

export function asOptionalText(value: Value | undefined): string | undefined {
  return value === null || value === undefined ? undefined : asText(value)
}

export function asNumber(value: Value | undefined): number {
  if (typeof value !== 'number') throw malformed()
  return value
}

export function asList(value: Value | undefined): Value[] {
  if (!Array.isArray(value)) throw malformed()
  return value
}

export function asTexts(value: Value | undefined): string[] {
  return asList(value).map(asText)
}

export function asHash(value: Value | undefined): PHash {
  if (!(value instanceof PHash)) throw malformed()
  return value
}

export function asType(value: Value | undefined): PType {
  if (!(value instanceof PType)) throw malformed()
  return value
}
