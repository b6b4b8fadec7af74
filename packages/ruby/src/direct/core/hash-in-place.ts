import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asHash } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { send } from '../runtime/send.ts'
import { mergeInto } from './hash.ts'

function replace(frame: Frame, self: PHash, entries: PHash): PHash {
  if (entries === self) return self
  frame.world.willChange(self).clear()
  return mergeInto(self, [entries])
}

function inPlace(name: string, isNilWhenSame: boolean): Variadic<PHash> {
  return function (self, args, block) {
    const after = send(this, self, name, args, block)
    if (!(after instanceof PHash)) decline(`Hash#${name}! with no block`)
    const givesNil = isNilWhenSame && after.size === self.size
    replace(this, self, after)
    return givesNil ? null : self
  }
}

function remove(frame: Frame, self: PHash, key: Value): Value | undefined {
  const value = self.get(key)
  frame.world.willChange(self).delete(key)
  return value
}

export function hashInPlaceMethods(): Methods<PHash> {
  return {
    plain: {
      '[]= store'(self, key, value) {
        this.world.checkSize(this.world.willChange(self).set(key, value).size)
        return value
      },
      delete(self, key) {
        return remove(this, self, key) ?? null
      },
      shift(self) {
        return self.size === 0 ? null : (this.world.willChange(self).shift() ?? null)
      },
      clear(self) {
        return replace(this, self, new PHash())
      },
      replace(self, other) {
        return replace(this, self, asHash(other))
      },
    },
    withBlock: {
      delete(self, block, key) {
        const value = remove(this, self, key)
        return value === undefined ? block.yield1(key) : value
      },
    },
    variadic: {
      'merge! update'(self, others, block) {
        return mergeInto(this.world.willChange(self), others, block)
      },
      'select! filter!': inPlace('select', true),
      'reject!': inPlace('reject', true),
      'compact!': inPlace('compact', true),
      keep_if: inPlace('select', false),
      delete_if: inPlace('reject', false),
      'transform_values!': inPlace('transform_values', false),
      'transform_keys!': inPlace('transform_keys', false),
    },
  }
}
