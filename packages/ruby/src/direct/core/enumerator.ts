import type { Value } from '@pupcat/types'
import { type Enumerator, packed } from '../runtime/enumerator.ts'
import { raise } from '../runtime/exception.ts'
import { asInteger } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { NativeProc, type Proc } from '../runtime/proc.ts'

export function enumeratorMethods(): Methods<Enumerator> {
  return {
    plain: {
      size: (self) => self.toArray().length,
      next(self) {
        self.remaining ??= self.toArray().values()
        const { done, value } = self.remaining.next()
        return done ? raise('StopIteration', 'iteration reached an end') : value
      },
    },
    withBlock: { each: (self, block) => self.each(block) },
    iterators: {
      'with_index/1': withIndex,
      each_with_index: (self, block) => withIndex(self, block),
      'with_object each_with_object'(self, block, memo) {
        self.each(new NativeProc((values) => block.yield2(packed(values), memo)))
        return memo
      },
      /** Unlike most of Enumerable, this hands the block several values when the iterator yields several. */
      'map collect'(self, block) {
        return self.toArray((values) => block.call(values))
      },
    },
  }
}

function withIndex(self: Enumerator, block: Proc, first: Value = 0): Value {
  let index = asInteger(first ?? 0)
  return self.each(new NativeProc((values) => block.yield2(packed(values), index++)))
}
