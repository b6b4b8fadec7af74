import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { Enumerator, packed } from '../runtime/enumerator.ts'
import { raise } from '../runtime/exception.ts'
import { asCount, asInteger } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, Wrapper } from '../runtime/objects.ts'
import { NativeProc, type Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { firstItems, itemsOf, someItem, spread } from './items.ts'

/** More items than this may be endless. */
const MOST_COUNTED = 100_000

export function enumeratorDefinitions(): Definitions {
  return {
    Enumerator: () => ({
      parent: 'Object',
      includes: ['Enumerable'],
      methods: [enumeratorMethods()],
      statics: [{ withBlock: { new: generator } }],
    }),
    'Enumerator::Yielder': () => ({ parent: 'Object', methods: [yielderMethods()] }),
    // It includes no Enumerable, so that a lazy method that is missing here is declined.
    'Enumerator::Lazy': () => ({ parent: 'Object', methods: [lazyMethods()] }),
  }
}

function generator(this: Frame, self: Value, block: Proc): Value {
  if (self !== this.world.library.resolve('Enumerator')) decline('a subclass of Enumerator')
  return new Enumerator((each) => block.yield1(new Wrapper('Enumerator::Yielder', each)))
}

function yielderMethods(): Methods<Wrapper<Proc>> {
  return {
    plain: {
      '<<'(self, item) {
        self.content.yield1(item)
        return self
      },
    },
    variadic: { yield: (self, values) => self.content.call(values) },
  }
}

function enumeratorMethods(): Methods<Enumerator> {
  return {
    plain: {
      size(self) {
        const { length } = firstItems(this, pure(self), MOST_COUNTED)
        return length < MOST_COUNTED ? length : decline('the size of a long enumerator')
      },
      peek: upcoming,
      next(self) {
        const item = upcoming.call(this, self)
        self.position++
        return item
      },
      rewind(self) {
        self.position = 0
        return self
      },
      each: (self) => self,
    },
    withBlock: { each: (self, block) => self.each(block) },
    iterators: {
      'with_index/1': withIndex,
      each_with_index: (self, block) => withIndex(self, block),
      'with_object each_with_object'(self, block, memo) {
        self.each(new NativeProc((values) => block.yield2(packed(values), memo)))
        return memo
      },
    },
  }
}

function pure(self: Enumerator): Enumerator {
  return self.isPure ? self : decline('an enumerator that runs code between its steps')
}

/** It walks from the start each time, and so sees what has changed since the last step. */
function upcoming(this: Frame, self: Enumerator): Value {
  const item = firstItems(this, pure(self), self.position + 1)[self.position]
  return item === undefined ? raise('StopIteration', 'iteration reached an end') : item
}

function withIndex(self: Enumerator, block: Proc, first: Value = 0): Value {
  let index = asInteger(first ?? 0)
  return self.each(new NativeProc((values) => block.yield2(packed(values), index++)))
}

class Lazy extends Enumerator {
  override get classRef(): string {
    return 'Enumerator::Lazy'
  }
}

export function lazyOf(this: Frame, source: Value): Value {
  return new Lazy((each) => send(this, source, 'each', [], each))
}

/** One link of a lazy chain. It passes items on with `give`, and gives true to end the walk. */
type Link = (give: (item: Value) => void, item: Value, index: number, values: Value[] | undefined) => unknown

function chained(frame: Frame, source: Value, link: Link): Lazy {
  return new Lazy((each) => {
    let index = 0
    const give = (item: Value): void => void each.yield1(item)
    someItem(frame, source, (item, values) => link(give, item, index++, values))
    return null
  })
}

function lazyMethods(): Methods<Lazy> {
  const linked = (make: (block: Proc) => Link) =>
    function (this: Frame, self: Lazy, block: Proc): Value {
      return chained(this, self, make(block))
    }
  return {
    plain: {
      lazy: (self) => self,
      eager: (self) => new Enumerator(self.each),
      'to_a force'(self) {
        return itemsOf(this, self)
      },
      first(self) {
        return firstItems(this, self, 1)[0] ?? null
      },
      'first/1'(self, count) {
        return firstItems(this, self, asCount(count))
      },
      take(self, given) {
        const count = asCount(given, 1)
        return chained(this, self, (give, item, index) => {
          give(item)
          return index + 1 === count
        })
      },
      drop(self, given) {
        const count = asCount(given)
        return chained(this, self, (give, item, index) => index >= count && give(item))
      },
    },
    withBlock: {
      each: (self, block) => self.each(block),
      'map collect': linked((block) => (give, item, _, values) => give(spread(block, item, values))),
      'select filter find_all': linked((block) => (give, item) => isTruthy(block.yield1(item)) && give(item)),
      reject: linked((block) => (give, item) => !isTruthy(block.yield1(item)) && give(item)),
      filter_map: linked(
        (block) => (give, item, _, values) => [spread(block, item, values)].filter(isTruthy).map(give),
      ),
      take_while: linked((block) => (give, item, _, values) => !isTruthy(spread(block, item, values)) || give(item)),
      'find detect'(self, block) {
        return send(this, new Enumerator(self.each), 'find', [], block)
      },
    },
  }
}
