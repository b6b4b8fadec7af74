import { decodeBytes, encodeBytes, MAX_INTEGER, MIN_INTEGER, PHash, Sensitive, type Value } from '@pupcat/types'
import { OpaqueObject } from '../../opaque-object.ts'
import { RubySymbol } from '../../ruby-symbol.ts'
import { decline } from '../runtime/decline.ts'
import { RubyModule } from '../runtime/module.ts'
import { EngineValue } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { mayBeBinary, textsInTwoEncodings } from '../stdlib/bytes.ts'
import { ResourceReference } from './reference.ts'

/** Notes a value that Puppet code can still reach. */
export function receive<Received extends Value | undefined>(world: World, value: Received): Received {
  if (Array.isArray(value) || value instanceof PHash) world.received.push(value)
  return value
}

/** Ruby may put anything in its own containers, but only Puppet's values in those of Puppet code. */
export function checkChanges(world: World): void {
  if (world.changed.length === 0) return
  // A loop that fills two containers by turns lists each of them once a turn.
  if (anyNeedsConversion(world, [...new Set(world.changed)]) && isSpoilt(world, world.received)) {
    decline("a Ruby object inside one of Puppet's arrays or hashes")
  }
}

/** `needsConversion`, which does not count as reading facts: it only chooses the engine, and so changes no result. */
function isSpoilt(world: World, value: Value): boolean {
  if (Array.isArray(value)) return value.some((item) => isSpoilt(world, item))
  if (!(value instanceof PHash)) return needsConversion(world, value)
  let found = false
  value.forEachUnread((item, key) => {
    found ||= isSpoilt(world, item) || isSpoilt(world, key)
  })
  return found
}

function anyNeedsConversion(world: World, values: readonly Value[]): boolean {
  for (let index = 0; index < values.length; index++) if (needsConversion(world, values[index] as Value)) return true
  return false
}

function needsConversion(world: World, value: Value): boolean {
  if (typeof value === 'string') return world.binaryTexts.length > 0 && mayBeBinary(world, value)
  if (typeof value === 'bigint') return value < MIN_INTEGER || value > MAX_INTEGER
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value)) return anyNeedsConversion(world, value)
  if (value instanceof PHash)
    return value.some((item, key) => needsConversion(world, item) || needsConversion(world, key))
  if (value instanceof Sensitive) return needsConversion(world, value.value)
  return value instanceof EngineValue || (value instanceof RubySymbol && value.name === 'undef')
}

function binaryToPuppet(world: World, binary: string): string {
  if (!world.binaryTexts.includes(binary) || textsInTwoEncodings(world).has(binary))
    decline('a string made from a binary one')
  const text = decodeBytes(encodeBytes(binary))
  world.shared.options.binaryStrings.note(text)
  return text
}

/** A value for Puppet code: the same one wherever it can be. */
export function toPuppet(world: World, value: Value): Value {
  return needsConversion(world, value) ? converted(world, value) : value
}

function converted(world: World, value: Value): Value {
  if (typeof value === 'string') return binaryToPuppet(world, value)
  if (Array.isArray(value)) return value.map((item) => toPuppet(world, item))
  if (value instanceof PHash) return value.mapEntries((part) => toPuppet(world, part))
  if (value instanceof Sensitive) return new Sensitive(toPuppet(world, value.value))
  if (value instanceof ResourceReference) return value.toType()
  const isBuiltInClass = value instanceof RubyModule && value.definition?.hasNoInstances
  if (isBuiltInClass && value.name !== undefined) return new OpaqueObject(value.name, value.name)
  return value instanceof RubySymbol ? null : decline('a Ruby object as a Puppet value')
}
