import { PHash, type RichValue, type Value } from '@pupcat/types'
import type { BinaryStrings } from '../binary-strings.ts'
import type { RubyScope } from '../host.ts'
import { asList, asText } from './expect.ts'
import { Handles } from './handles.ts'
import { type Container, MarshalWriter, type Standins } from './marshal-writer.ts'
import { MessageReader } from './message-reader.ts'
import { buildRichValue, describeRichValue } from './rich-values.ts'

const FROZEN_VARIABLES = ['facts', 'trusted', 'server_facts']

/** Values that cannot change, and so cross once a node: rich values, and the facts, which Puppet freezes. */
export class SharedValues implements Standins {
  private readonly handles: Handles<Value> = new Handles()
  private readonly frozen: Set<Container> = new Set()

  findFrozenValues(topScope: RubyScope): void {
    if (this.frozen.size > 0) return
    for (const name of FROZEN_VARIABLES) this.freeze(topScope.variable(name) ?? null)
  }

  forRichValue(value: RichValue): Uint8Array {
    return this.standin(value, this, () => describeRichValue(value))
  }

  forContainer(value: Container): Uint8Array | undefined {
    if (!this.frozen.has(value)) return undefined
    const inFull: Standins = { forRichValue: (item) => this.forRichValue(item), forContainer: () => undefined }
    return this.standin(value, inFull, () => ['frozen', value])
  }

  build([kind, ...parts]: Value[]): Value {
    return kind === 'handle' ? this.handles.get(parts[0]) : buildRichValue(asText(kind), parts)
  }

  private standin(value: Value, standins: Standins, describe: () => Value[]): Uint8Array {
    const description = this.handles.has(value) ? ['known'] : describe()
    return new MarshalWriter(standins).values([this.handles.of(value), ...description]).bytes()
  }

  private freeze(value: Value): void {
    if (!Array.isArray(value) && !(value instanceof PHash)) return
    this.frozen.add(value)
    for (const item of value.values()) this.freeze(item)
  }
}

/**
 * Carries the messages of one call into Ruby. Arrays and hashes are lent: Ruby gets one copy of each for the length
 * of the call, and what it changes in that copy, or returns of it, is the original on this side.
 */
export class Crossing implements Standins {
  private readonly lent: Container[] = []
  private readonly numbers: Map<Container, number> = new Map()

  constructor(private readonly shared: SharedValues) {}

  write(message: readonly Value[]): Uint8Array {
    const writer = new MarshalWriter(this).list(3).values(message)
    writer.value(this.lent.length)
    for (const container of writer.containers) this.numbers.set(container, this.lent.push(container) - 1)
    return writer.values(writer.containers).bytes()
  }

  /** A message starts with the collections that Ruby changed, which reading alone brings up to date. */
  read(bytes: Buffer, binaryStrings: BinaryStrings): Value[] {
    return asList(
      new MessageReader(bytes, this.lent, binaryStrings, (parts) => this.shared.build(parts)).value(),
    ).slice(1)
  }

  forRichValue(value: RichValue): Uint8Array {
    return this.shared.forRichValue(value)
  }

  forContainer(value: Container): Uint8Array | undefined {
    const number = this.numbers.get(value)
    if (number === undefined) return this.shared.forContainer(value)
    return new MarshalWriter(this).values([number, 'lent']).bytes()
  }
}
