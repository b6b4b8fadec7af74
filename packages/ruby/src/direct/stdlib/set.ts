import type { PHash, Value } from '@pupcat/types'
import { mapItems } from '../core/enumerable.ts'
import { itemsOf, setOf } from '../core/items.ts'
import { decline } from '../runtime/decline.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'
import { inspect, join } from '../runtime/text.ts'

export class RubySet extends Wrapper<PHash> {
  constructor(items: readonly Value[], className = 'Set') {
    super(className, setOf(items))
  }

  get items(): Value[] {
    return this.content.keys()
  }

  isSubsetOf(other: Value): boolean {
    return other instanceof RubySet
      ? this.items.every((item) => other.content.has(item))
      : decline('a value in place of a Set')
  }

  override equals(other: Value): boolean {
    return other instanceof RubySet && other.content.size === this.content.size && this.isSubsetOf(other)
  }
}

function add(this: Frame, self: RubySet, item: Value): Value {
  if (this.world.isFrozen(self)) decline('a change to a frozen Set')
  self.content.set(item, true)
  return self
}

export function setDefinition(): Definition {
  const methods: Methods<RubySet> = {
    plain: {
      'add <<': add,
      'add?'(self, item) {
        return self.content.has(item) ? null : add.call(this, self, item)
      },
      merge(self, other) {
        for (const item of itemsOf(this, other)) add.call(this, self, item)
        return self
      },
      'include? member? ===': (self, item) => self.content.has(item),
      'size length': (self) => self.content.size,
      'empty?': (self) => self.content.size === 0,
      to_set: (self) => self,
      dup: (self) => new RubySet(self.items),
      '| + union'(self, other) {
        return new RubySet([...self.items, ...itemsOf(this, other)])
      },
      '- difference'(self, other) {
        const unwanted = setOf(itemsOf(this, other))
        return new RubySet(self.items.filter((item) => !unwanted.has(item)))
      },
      '& intersection'(self, other) {
        const [walked, asked] =
          other instanceof RubySet && other.content.size > self.content.size ? [self, other] : [other, self]
        return new RubySet(itemsOf(this, walked).filter((item) => asked.content.has(item)))
      },
      'subset? <=': (self, other) => self.isSubsetOf(other),
      'superset? >=': (self, other) => (other instanceof RubySet ? other.isSubsetOf(self) : self.isSubsetOf(other)),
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
        mapItems(self.items, block)
        return self
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'new/1'(_, items = null) {
        return new RubySet(items === null ? [] : itemsOf(this, items))
      },
    },
    variadic: { '[]': (_, items) => new RubySet(items) },
  }
  return { parent: 'Object', includes: ['Enumerable'], methods: [methods], statics: [statics] }
}

export function toSetMethods(): Methods<Value[]> {
  return { plain: { to_set: (items) => new RubySet(items) } }
}
