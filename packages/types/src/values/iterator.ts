import type { PType } from '../pcore/type.ts'
import { hashKeyOf, RichValue, type Value } from './value.ts'

/** What `reverse_each`, `step` and `tree_each` return without a block. It may be walked more than once. */
export class PIterator extends RichValue {
  constructor(
    private readonly items: () => Iterable<Value>,
    readonly elementType?: PType,
  ) {
    super()
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.items()[Symbol.iterator]()
  }

  hashKey(): string {
    return `iterator:${hashKeyOf([...this])}`
  }

  toString(): string {
    const element = this.elementType?.generalize()
    return element === undefined || element.name === 'Any' ? 'Iterator-Value' : `Iterator[${element}]-Value`
  }
}
