import { PHash, rubyToString, type Value } from '@pupcat/types'

// Specs may put anything where a name or a hash belongs. As in Ruby, what is no string is taken by its text.

export function textOf(value: Value | undefined): string {
  return rubyToString(value ?? null)
}

export function optionalText(value: Value | undefined): string | undefined {
  return value === null || value === undefined ? undefined : rubyToString(value)
}

export function listOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : []
}

export function hashOf(value: Value | undefined): PHash {
  return value instanceof PHash ? value : new PHash()
}
