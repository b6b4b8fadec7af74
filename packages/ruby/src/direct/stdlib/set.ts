import { hashKeyOf, type PHash, type Value } from '@pupcat/types'
import { mapItems } from '../core/enumerable.ts'
import { itemsOf, setOf } from '../core/items.ts'
import { decline } from '../runtime/decline.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { isTruthy, Wrapper } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { inspect, join } from '../runtime/text.ts'

export class RubySet extends Wrapper<PHash> {
  constructor(items: readonly Value[], className = 'Set') {
    super(className, setOf(items))
  }

  get items(): Value[] {
    return this.content.keys()
  }

  /** How many walks over it are under way. Ruby refuses to add to it during one. */
  walks = 0

  isSubsetOf(other: RubySet): boolean {
    return this.items.every((item) => other.content.has(item))
  }

  override equals(other: Value): boolean {
    return other instanceof RubySet && other.content.size === this.content.size && this.isSubsetOf(other)
  }

  override hashKey(): string {
    return `set:${JSON.stringify(this.items.map(hashKeyOf).sort())}`
  }
}

function asSet(value: Value): RubySet {
  return value instanceof RubySet ? value : decline('a value in place of a Set')
}

function membersOf(frame: Frame, value: Value): Value[] {
  return typeof value === 'object' && value !== null ? itemsOf(frame, value) : decline('a value in place of a Set')
}

/** Gives its members, to be changed. A set of tags checks and converts what it is given. */
function changing({ world }: Frame, set: RubySet): PHash {
  if (world.isFrozen(set) || set.walks > 0 || set.rubyClass !== 'Set') decline('this change to a Set')
  world.effects++
  return set.content
}

function add(this: Frame, self: RubySet, item: Value): Value {
  changing(this, self).set(item, true)
  return self
}

function remove(frame: Frame, self: RubySet, items: readonly Value[]): RubySet {
  const members = changing(frame, self)
  for (const item of items) members.delete(item)
  return self
}

function isProperSubset(a: RubySet, b: RubySet): boolean {
  return a.content.size < b.content.size && a.isSubsetOf(b)
}

function removingMethods(): Methods<RubySet> {
  const removeWhere = (isRemoved: boolean, isNilWhenSame: boolean) =>
    function (this: Frame, self: RubySet, block: Proc): Value {
      const unwanted = self.items.filter((item) => isTruthy(block.yield1(item)) === isRemoved)
      remove(this, self, unwanted)
      return isNilWhenSame && unwanted.length === 0 ? null : self
    }
  return {
    plain: {
      delete(self, item) {
        return remove(this, self, [item])
      },
      'delete?'(self, item) {
        return self.content.has(item) ? remove(this, self, [item]) : null
      },
      subtract(self, other) {
        return remove(this, self, membersOf(this, other))
      },
      clear(self) {
        return remove(this, self, self.items)
      },
    },
    withBlock: {
      delete_if: removeWhere(true, false),
      keep_if: removeWhere(false, false),
      'reject!': removeWhere(true, true),
      'select! filter!': removeWhere(false, true),
    },
  }
}

export function setDefinition(): Definition {
  const methods: Methods<RubySet> = {
    plain: {
      'add <<': add,
      'add?'(self, item) {
        return self.content.has(item) ? null : add.call(this, self, item)
      },
      merge(self, other) {
        for (const item of membersOf(this, other)) add.call(this, self, item)
        return self
      },
      'include? member? ===': (self, item) => self.content.has(item),
      'size length': (self) => self.content.size,
      'empty?': (self) => self.content.size === 0,
      to_set: (self) => (self.rubyClass === 'Set' ? self : new RubySet(self.items)),
      dup: (self) => new RubySet(self.items),
      '| + union'(self, other) {
        return new RubySet([...self.items, ...membersOf(this, other)])
      },
      '- difference'(self, other) {
        const unwanted = setOf(membersOf(this, other))
        return new RubySet(self.items.filter((item) => !unwanted.has(item)))
      },
      '& intersection'(self, other) {
        const [walked, asked] =
          other instanceof RubySet && other.content.size > self.content.size ? [self, other] : [other, self]
        return new RubySet(membersOf(this, walked).filter((item) => asked.content.has(item)))
      },
      '^'(self, given) {
        const other = new RubySet(membersOf(this, given))
        const only = (a: RubySet, b: RubySet): Value[] => a.items.filter((item) => !b.content.has(item))
        return new RubySet([...only(other, self), ...only(self, other)])
      },
      'subset? <=': (self, other) => self.isSubsetOf(asSet(other)),
      'superset? >=': (self, other) => asSet(other).isSubsetOf(self),
      'proper_subset? <': (self, other) => isProperSubset(self, asSet(other)),
      'proper_superset? >': (self, other) => isProperSubset(asSet(other), self),
      'intersect?'(self, other) {
        return membersOf(this, other).some((item) => self.content.has(item))
      },
      'disjoint?'(self, other) {
        return !membersOf(this, other).some((item) => self.content.has(item))
      },
      'to_s inspect'(self) {
        if (self.rubyClass !== 'Set') decline('a set of tags as text')
        return `#<Set: {${inspect(this, self.items).slice(1, -1)}}>`
      },
      'join/1'(self, separator = '') {
        return typeof separator === 'string' ? join(this, self.items, separator) : decline('this use of Set#join')
      },
    },
    iterators: {
      each(self, block) {
        self.walks++
        try {
          mapItems(self.items, block)
        } finally {
          self.walks--
        }
        return self
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'new/1'(_, items = null) {
        return new RubySet(items === null ? [] : membersOf(this, items))
      },
    },
    variadic: { '[]': (_, items) => new RubySet(items) },
  }
  return { parent: 'Object', includes: ['Enumerable'], methods: [methods, removingMethods()], statics: [statics] }
}

export function toSetMethods(): Methods<Value[]> {
  return { plain: { to_set: (items) => new RubySet(items) } }
}
