import { PHash, type RichValue, type Value } from '@pupcat/types'
import type { RubyScope } from '../host.ts'
import { Handles } from './handles.ts'
import type { Word } from './heap.ts'
import type { Container } from './loans.ts'
import { MarshalWriter } from './marshal-writer.ts'
import { buildRichValue, describeRichValue } from './rich-values.ts'

const FROZEN_VARIABLES = ['facts', 'trusted', 'server_facts']

/** Values that cannot change during a node: rich values, which cross once, and the facts, which Puppet freezes. */
export class SharedValues {
  /** `$facts`, if Ruby must tell of each key that it asks for. */
  watchedFacts: PHash | undefined = undefined
  private readonly handles: Handles<Value> = new Handles()
  private readonly byAddress: Map<Word, Value> = new Map()
  private readonly frozen: Set<Container> = new Set()

  findFrozenValues(topScope: RubyScope): void {
    if (this.frozen.size > 0) return
    this.watchedFacts = topScope.compilation.watchedFacts
    for (const name of FROZEN_VARIABLES) this.freeze(topScope.variable(name) ?? null)
  }

  isFrozen(value: Container): boolean {
    return this.frozen.has(value)
  }

  /** The list that `Pupcat::Standin._load` turns into an object. */
  standin(value: RichValue): Uint8Array {
    const description = this.handles.has(value) ? ['known'] : describeRichValue(value)
    const writer = new MarshalWriter(this)
    writer.value([this.handles.of(value), ...description])
    return writer.bytes()
  }

  build(kind: string, parts: Value[]): Value {
    return kind === 'handle' ? this.handles.get(parts[0]) : buildRichValue(kind, parts)
  }

  /** The value of an object that Ruby has described before. */
  at(address: Word): Value | undefined {
    return this.byAddress.get(address)
  }

  place(address: Word, value: Value): void {
    this.byAddress.set(address, value)
  }

  private freeze(value: Value): void {
    if (!Array.isArray(value) && !(value instanceof PHash)) return
    this.frozen.add(value)
    if (Array.isArray(value)) for (const item of value) this.freeze(item)
    else value.forEachUnread((item) => this.freeze(item))
  }
}
