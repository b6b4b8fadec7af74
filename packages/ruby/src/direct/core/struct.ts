import { PHash, type Value } from '@pupcat/types'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asName } from '../runtime/expect.ts'
import type { Definition, RubyModule } from '../runtime/module.ts'
import { RubyObject, symbol, symbolName } from '../runtime/objects.ts'
import { defineAccessor, initialized } from './module.ts'

class StructValue extends RubyObject {
  constructor(
    rubyClass: RubyModule,
    readonly members: readonly string[],
  ) {
    super(rubyClass)
  }

  values(): Value[] {
    return this.members.map((member) => this.variable(member) ?? null)
  }

  override equals(other: Value): boolean {
    return other instanceof StructValue && other.rubyClass === this.rubyClass && equal(this.values(), other.values())
  }
}

export function structDefinition(): Definition {
  return {
    parent: 'Object',
    statics: [
      {
        variadic: {
          new(self, args, block) {
            const members = self.search((ancestor) => (Array.isArray(ancestor.notes) ? ancestor.notes : undefined))
            if (members) return initialized(this, new StructValue(self, members), args, block)
            const struct = this.world.newClass('Struct')
            const names = args.map((name) => symbolName(name) ?? decline('Struct.new with these arguments'))
            struct.notes = names
            for (const name of names) defineAccessor(this.world, struct, name, true, true)
            block?.callAs(struct, struct, [struct])
            return struct
          },
        },
      },
    ],
    methods: [
      {
        plain: {
          'to_a values': (self: StructValue) => self.values(),
          members: (self: StructValue) => self.members.map(symbol),
          to_h: (self: StructValue) =>
            new PHash(self.values().map((value, at) => [symbol(self.members[at] ?? ''), value])),
          '[]'(self: StructValue, key) {
            const value = self.values().at(typeof key === 'number' ? key : self.members.indexOf(asName(key)) >>> 0)
            return value === undefined ? decline('an unknown member of a Struct') : value
          },
        },
        variadic: {
          initialize(self: StructValue, args) {
            if (args.length > self.members.length || (this.world.keywords === args.at(-1) && args.length > 0)) {
              decline('a Struct made from these arguments')
            }
            for (const [at, member] of self.members.entries()) self.setVariable(member, args[at] ?? null)
            return null
          },
        },
      },
    ],
  }
}
