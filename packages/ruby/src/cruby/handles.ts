import type { Value } from '@pupcat/types'
import { asNumber, malformed } from './expect.ts'

/** Numbers that stand, inside Ruby, for things on this side. */
export class Handles<Item> {
  private readonly items: Item[] = []
  private readonly numbers: Map<Item, number> = new Map()

  has(item: Item): boolean {
    return this.numbers.has(item)
  }

  of(item: Item): number {
    let handle = this.numbers.get(item)
    if (handle === undefined) {
      handle = this.items.push(item) - 1
      this.numbers.set(item, handle)
    }
    return handle
  }

  get(handle: Value | undefined): Item {
    const item = this.items[asNumber(handle)]
    if (item === undefined) throw malformed()
    return item
  }
}
