import { PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asHash } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { HashWithDefault, mergeInto } from './hash.ts'
import { someEntry } from './items.ts'

function replace(frame: Frame, self: PHash, entries: PHash): PHash {
  frame.world.willChange(self)
  if (entries === self) return self
  self.clear()
  return mergeInto(self, [entries])
}

/** As in Ruby, the block sees the entries go one by one. */
function sieve(keeps: boolean, isNilWhenSame: boolean): (this: Frame, self: PHash, block: Proc) => Value {
  return function (self, block) {
    const { size } = this.world.willChange(self)
    someEntry(self, (key, value) => isTruthy(block.yield2(key, value)) !== keeps && void remove(this, self, key))
    return isNilWhenSame && self.size === size ? null : self
  }
}

/** Other references to the hash must see its new default, so it changes its class in place. */
function setDefault(frame: Frame, self: PHash, fallback: Value, compute: Proc | undefined): void {
  if (self.constructor !== PHash && !(self instanceof HashWithDefault)) decline('a default for this kind of hash')
  Object.assign(Object.setPrototypeOf(frame.world.willChange(self), HashWithDefault.prototype), { fallback, compute })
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
        if (self.size === 0 && self instanceof HashWithDefault) decline('shift of an empty hash with a default')
        return self.size === 0 ? null : (this.world.willChange(self).shift() ?? null)
      },
      clear(self) {
        return replace(this, self, new PHash())
      },
      replace(self, other) {
        if (other instanceof HashWithDefault) setDefault(this, self, other.fallback, other.compute)
        else if (self instanceof HashWithDefault) setDefault(this, self, null, undefined)
        return replace(this, self, asHash(other))
      },
      'default='(self, fallback) {
        setDefault(this, self, fallback, undefined)
        return fallback
      },
      'default_proc='(self, compute) {
        setDefault(this, self, null, compute instanceof Proc ? compute : decline('a default_proc that is no proc'))
        return compute
      },
    },
    withBlock: {
      delete(self, block, key) {
        const value = remove(this, self, key)
        return value === undefined ? block.yield1(key) : value
      },
    },
    iterators: {
      'select! filter!': sieve(true, true),
      'reject!': sieve(false, true),
      keep_if: sieve(true, false),
      delete_if: sieve(false, false),
      'transform_values!'(self, block) {
        someEntry(this.world.willChange(self), (key, value) => {
          const result = block.yield1(value)
          this.world.willChange(self).set(key, result)
        })
        return self
      },
    },
    variadic: {
      'merge! update'(self, others, block) {
        return mergeInto(this.world.willChange(self), others, block)
      },
      'compact!': inPlace('compact', true),
      'transform_keys!': inPlace('transform_keys', false),
    },
  }
}
