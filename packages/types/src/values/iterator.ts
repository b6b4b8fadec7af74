import type { PType } from '../pcore/type.ts'
import { RichValue, type Value } from './value.ts'

/**
 * What `reverse_each`, `step` and `tree_each` return without a block. It has a position:
 * a walk goes on from where the last one stopped.
 */
export class PIterator extends RichValue {
  private position: Iterator<Value> | undefined = undefined
  private identity: string | undefined = undefined

  constructor(
    protected readonly items: () => Iterable<Value>,
    readonly elementType?: PType,
  ) {
    super()
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.remaining()[Symbol.iterator]()
  }

  /** The elements from the position on. Leaving a loop over them early keeps the rest for later. */
  remaining(): Iterable<Value> {
    this.position ??= this.items()[Symbol.iterator]()
    const { position } = this
    return { [Symbol.iterator]: () => ({ next: () => position.next() }) }
  }

  /** An iterator equals only itself. */
  hashKey(): string {
    this.identity ??= crypto.randomUUID()
    return `iterator:${this.identity}`
  }

  toString(): string {
    const element = this.elementType?.generalize()
    return element === undefined || element.name === 'Any' ? 'Iterator-Value' : `Iterator[${element}]-Value`
  }
}
