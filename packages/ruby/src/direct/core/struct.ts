import { hashKeyOf, PHash, type Value } from '@pupcat/types'
import { classOf } from '../runtime/classes.ts'
import { equal } from '../runtime/compare.ts'
import { decline } from '../runtime/decline.ts'
import { asName, asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition, RubyModule } from '../runtime/module.ts'
import { isTruthy, RubyObject, symbol, symbolName } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { share } from '../runtime/string-cell.ts'
import { inspect } from '../runtime/text.ts'
import { defineAccessor } from './accessors.ts'
import { dig } from './array.ts'
import { initialized } from './module.ts'
import { asChangeable } from './reflection.ts'

class Layout {
  constructor(
    readonly members: readonly string[],
    readonly takesKeywords: boolean,
  ) {}
}

/** A member is kept as a variable that code cannot spell. */
function slotOf(member: string): string {
  return `:${member}`
}

class StructValue extends RubyObject {
  constructor(
    private readonly structClass: RubyModule,
    readonly layout: Layout,
  ) {
    super(structClass)
  }

  values(): Value[] {
    return this.layout.members.map((member) => this.variable(slotOf(member)) ?? null)
  }

  toHash(): PHash {
    return new PHash(this.layout.members.map((member) => [symbol(member), this.variable(slotOf(member)) ?? null]))
  }

  /** For a member's name or position. */
  slot(key: Value): string {
    const { members } = this.layout
    const member = typeof key === 'number' ? members.at(key) : members.find((name) => name === asName(key))
    return slotOf(member ?? decline('an unknown member of a Struct'))
  }

  override equals(other: Value): boolean {
    this.checkNotOverridden('==')
    return (
      other instanceof StructValue && other.structClass === this.structClass && equal(this.values(), other.values())
    )
  }

  override hashKey(): string {
    this.checkNotOverridden('eql?')
    return `struct:${this.structClass.hashKey()}:${hashKeyOf(this.values())}`
  }

  copy(): StructValue {
    const twin = new StructValue(this.structClass, this.layout)
    for (const name of this.variableNames()) twin.setVariable(name, share(this.variable(name) ?? null))
    return twin
  }

  private checkNotOverridden(name: string): void {
    if (!this.structClass.findMethod(name)?.owner.definition) decline(`a Struct with its own ${name}`)
  }
}

function layoutOf(module: RubyModule): Layout | undefined {
  return module.search((ancestor) => (ancestor.notes instanceof Layout ? ancestor.notes : undefined))
}

function create(this: Frame, self: RubyModule, args: Value[], block: Proc | undefined): Value {
  const layout = layoutOf(self)
  if (layout) return initialized(this, new StructValue(self, layout), args, block)
  const options = args.at(-1) instanceof PHash ? asOptions(args.pop() ?? null, 'keyword_init') : {}
  const members = args.map((name) => symbolName(name) ?? decline('Struct.new with these arguments'))
  if (members.length === 0 || new Set(members).size < members.length) decline('Struct.new with these arguments')
  const struct = this.world.newClass(self)
  struct.notes = new Layout(members, isTruthy(options.keyword_init ?? null))
  for (const name of members) defineAccessor(this.world, struct, name, true, true, slotOf(name))
  block?.callAs(struct, struct, [struct])
  return struct
}

function initialize(this: Frame, self: StructValue, args: Value[]): Value {
  const { members, takesKeywords } = self.layout
  const isByName = args.length > 0 && this.world.keywords === args.at(-1)
  if (args.length > (takesKeywords ? 1 : members.length) || (!takesKeywords && isByName)) {
    decline('a Struct made from these arguments')
  }
  const named = takesKeywords ? asOptions(args[0] ?? new PHash(), ...members) : undefined
  for (const [at, member] of members.entries())
    self.setVariable(slotOf(member), (named ? named[member] : args[at]) ?? null)
  return null
}

export function structDefinition(): Definition {
  const methods: Methods<StructValue> = {
    plain: {
      'to_a values deconstruct': (self) => self.values(),
      members: (self) => self.layout.members.map(symbol),
      'size length': (self) => self.layout.members.length,
      to_h: (self) => self.toHash(),
      deconstruct_keys: (self, keys) => (keys === null ? self.toHash() : pick(self.toHash(), keys)),
      dup: (self) => self.copy(),
      '[]': (self, key) => self.variable(self.slot(key)) ?? null,
      '[]='(self, key, value) {
        asChangeable(this, self).setVariable(self.slot(key), value)
        return value
      },
      'inspect to_s'(self) {
        const name = classOf(this.world, self).name
        if (name?.includes('::')) decline('a Struct with a long name as text')
        const shown = self.values().map((value, at) => `${self.layout.members[at]}=${inspect(this, value)}`)
        return `#<struct ${name === undefined ? '' : `${name} `}${shown.join(', ')}>`
      },
    },
    withBlock: {
      to_h(self, block) {
        return send(this, self.toHash(), 'to_h', [], block)
      },
    },
    iterators: {
      each(self, block) {
        for (const at of self.layout.members.keys()) block.yield1(self.values()[at] ?? null)
        return self
      },
      each_pair(self, block) {
        for (const member of self.layout.members) block.yield1([symbol(member), self.variable(slotOf(member)) ?? null])
        return self
      },
    },
    variadic: { initialize, dig },
  }
  const statics: Methods<RubyModule> = {
    plain: { members: (self) => (layoutOf(self) ?? decline('Struct.members')).members.map(symbol) },
    variadic: { new: create },
  }
  return { parent: 'Object', includes: ['Enumerable'], methods: [methods], statics: [statics] }
}

/** The entries for a list of keys, up to the first that is missing. */
function pick(all: PHash, keys: Value): PHash {
  const wanted = Array.isArray(keys) && keys.length <= all.size ? keys : decline('these keys of a Struct')
  const missing = wanted.findIndex((key) => !all.has(key))
  return new PHash(wanted.slice(0, missing < 0 ? undefined : missing).map((key) => [key, all.get(key) ?? null]))
}
