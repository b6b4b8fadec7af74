import { PHash, RichValue, type Value } from '@pupcat/types'
import type { StringSource } from './held-strings.ts'

/** Something that only a message holds, and that Puppet code never sees. */
abstract class MessagePart extends RichValue {
  hashKey(): string {
    return this.toString()
  }

  toString(): string {
    return 'a part of a message'
  }
}

/** Becomes a string in Ruby's binary encoding. */
export class RawBytes extends MessagePart {
  constructor(readonly bytes: Uint8Array) {
    super()
  }
}

/** Becomes an array that is no loan, and whose items may be `Held`. */
export class Envelope extends MessagePart {
  constructor(readonly items: readonly Value[]) {
    super()
  }
}

/** An item of a message that is a variable's or an argument's value, whose strings Puppet code goes on holding. */
export class Held extends MessagePart {
  constructor(
    readonly value: Value,
    readonly source: StringSource,
    /** A variable's name. Two reads of it during one call give the same string. */
    readonly name?: string,
  ) {
    super()
  }
}

/** `value` as an item of a message, with the source of any strings that it holds. */
export function hold(value: Value, source: () => StringSource, variableName?: string): Value {
  const mayHoldStrings = typeof value === 'string' || Array.isArray(value) || value instanceof PHash
  return mayHoldStrings ? new Held(value, source(), variableName) : value
}
