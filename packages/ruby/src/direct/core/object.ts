import { digest } from '@pupcat/loader'
import { hashKeyOf, isNumeric, PHash, type Value } from '@pupcat/types'
import { classOf, classRefOf, isInstance } from '../runtime/classes.ts'
import { compare, equal, failToCompare, order } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asModule, asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { EngineValue, isTruthy, RubyObject, symbolName } from '../runtime/objects.ts'
import { respondsTo, send } from '../runtime/send.ts'
import { share } from '../runtime/string-cell.ts'
import { TO_HASH_FOR_KEY } from '../syntax/tree.ts'
import { copyHash } from './hash.ts'
import { Range } from './range.ts'

/** What every value has. Each entry must be right, or decline, for all classes that do not override it. */
export function objectMethods(): Methods<Value> {
  return {
    plain: {
      '!': (self) => !isTruthy(self),
      '==': (self, other) =>
        self instanceof RubyObject && !isComparedByValue(self) ? self === other : equal(self, other),
      '!='(self, other) {
        return self instanceof EngineValue ? !isTruthy(send(this, self, '==', [other])) : !equal(self, other)
      },
      '==='(self, other) {
        return self instanceof EngineValue ? send(this, self, '==', [other]) : equal(self, other)
      },
      'eql?': (self, other) =>
        self instanceof RubyObject && !isComparedByValue(self)
          ? self === other
          : equal(self, other) && (self === other || hashKeyOf(self) === hashKeyOf(other)),
      'equal?': isSame,
      /** Each Ruby gives other numbers, so they may serve only to tell keys apart. */
      hash(self) {
        if (!/^(?:hash|eql\?|==)$/.test(this.home.method?.name ?? '')) decline('the number that hash gives')
        return Number.parseInt(digest('sha1', hashKeyOf(self)).slice(0, 12), 16)
      },
      /** Gone from Ruby 3.2, but not from the Ruby of Puppet's server. */
      '=~': (self, _other) => (self instanceof RubyObject ? decline('=~ on an object') : null),
      '!~'(self, other) {
        return !isTruthy(send(this, self, '=~', [other]))
      },
      '<=>'(self, other) {
        return self instanceof EngineValue ? decline('<=> on an object') : compare(this, self, other)
      },
      'nil?': (self) => self === null,
      itself: (self) => self,
      [TO_HASH_FOR_KEY](self, _key) {
        return send(this, self, 'to_hash')
      },
      class(self) {
        return classOf(this.world, self)
      },
      'is_a? kind_of?'(self, module) {
        return isInstance(this.world, self, asModule(module))
      },
      'instance_of?'(self, module) {
        return isInstance(this.world, self, asModule(module)) && classOf(this.world, self) === module
      },
      'respond_to?/2'(self, name, includePrivate = false) {
        return respondsTo(this.world, self, asName(name), isTruthy(includePrivate))
      },
      dup: copy,
      clone(self) {
        if (self instanceof PHash && classRefOf(self) !== 'Hash') decline('a clone of an extended hash')
        const clone = copy(self)
        if (isObject(self) && isObject(clone) && this.world.isFrozen(self)) this.world.freeze(clone)
        return clone
      },
      freeze(self) {
        if (isObject(self)) this.world.freeze(self)
        return self
      },
      'frozen?'(self) {
        if (isObject(self) && this.world.isFrozen(self)) return true
        return isImmediate(self) || (isObject(self) ? false : decline('frozen?'))
      },
    },
    withBlock: {
      tap(self, block) {
        block.yield1(self)
        return self
      },
      'then yield_self': (self, block) => block.yield1(self),
    },
  }
}

/** Whether its class has a notion of equality of its own. */
function isComparedByValue(object: RubyObject): boolean {
  return object.equals !== RubyObject.prototype.equals
}

function isImmediate(value: Value): boolean {
  return value === null || typeof value === 'boolean' || isNumeric(value) || symbolName(value) !== undefined
}

function isObject(value: Value): value is Value[] | PHash | RubyObject {
  return Array.isArray(value) || value instanceof PHash || value instanceof RubyObject
}

function isSame(self: Value, other: Value): boolean {
  if (isObject(self) || isObject(other)) return self === other
  if (!equal(self, other)) return false
  return isImmediate(self) ? hashKeyOf(self) === hashKeyOf(other) : decline('equal? on equal values')
}

function copy(value: Value): Value {
  if (Array.isArray(value)) return value.slice()
  if (value instanceof PHash) return copyHash(value)
  if (!(value instanceof EngineValue)) return value
  if (value instanceof Range) return value
  const isPlain = value instanceof RubyObject && value.constructor === RubyObject
  if (!isPlain || typeof value.rubyClass === 'string' || value.rubyClass.kind === 'singleton')
    return decline('a copy of this object')
  const twin = new RubyObject(value.rubyClass)
  for (const name of value.variableNames()) twin.setVariable(name, share(value.variable(name) ?? null))
  return twin
}

export function comparableMethods(): Methods<Value> {
  const test = (holds: (order: number) => boolean) =>
    function (this: Frame, self: Value, other: Value): boolean {
      return holds(compare(this, self, other) ?? unordered(this, self, other))
    }
  return {
    plain: {
      '<': test((sign) => sign < 0),
      '<=': test((sign) => sign <= 0),
      '>': test((sign) => sign > 0),
      '>=': test((sign) => sign >= 0),
      '=='(self, other) {
        return self instanceof RubyObject && !isComparedByValue(self)
          ? compare(this, self, other) === 0
          : equal(self, other)
      },
      'between?'(self, least, most) {
        return order(this, self, least) >= 0 && order(this, self, most) <= 0
      },
      clamp(self, least, most) {
        if (least !== null && most !== null && order(this, least, most) > 0)
          decline('clamp with bounds in the wrong order')
        if (least !== null && order(this, self, least) < 0) return least
        return most !== null && order(this, self, most) > 0 ? most : self
      },
      'clamp/1'(self, range) {
        if (!(range instanceof Range) || range.excludesEnd) decline('clamp with this argument')
        return send(this, self, 'clamp', [range.from, range.to])
      },
    },
  }
}

/** Any comparison with NaN is false. */
function unordered(frame: Frame, self: Value, other: Value): number {
  return isNumeric(self) && isNumeric(other) ? Number.NaN : failToCompare(frame, self, other)
}
