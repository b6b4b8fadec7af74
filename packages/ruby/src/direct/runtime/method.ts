import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { Enumerator } from './enumerator.ts'
import type { Frame } from './frame.ts'
import type { RubyModule } from './module.ts'
import { EngineValue } from './objects.ts'
import type { Arity, Proc } from './proc.ts'

const PURE_WALKS = /^(?:each(?:_(?:with_index|index|slice|cons|char|key|value|pair))?|reverse_each|cycle|times|map)$/

export interface Method {
  readonly name: string
  readonly owner: RubyModule
  /** It stands for a call of `method_missing`, so Ruby would not say that it exists. */
  readonly isConjured?: boolean
  /** Only methods written in Ruby have these. */
  readonly signature?: { readonly arity: Arity; readonly names: readonly string[]; readonly isPositional: boolean }
  invoke(caller: Frame, self: Value, args: Value[], block: Proc | undefined): Value
}

/**
 * Built-in methods, by how they are called. `this` is the caller's frame. A key lists a method's names. A method takes
 * as many arguments as its function declares without defaults, or up to N when the key ends in `/N`. Any other use is
 * declined, so an entry only has to be right for the calls that it declares.
 */
export interface Methods<Self> {
  readonly plain?: Readonly<Record<string, (this: Frame, self: Self, a: Value, b: Value, c: Value) => Value>>
  readonly withBlock?: Readonly<Record<string, (this: Frame, self: Self, block: Proc, a: Value, b: Value) => Value>>
  /** Like `withBlock`, but a call with no block gives an Enumerator. */
  readonly iterators?: Methods<Self>['withBlock']
  /** `args` is theirs to keep. */
  readonly variadic?: Readonly<Record<string, Variadic<Self>>>
}

export type Variadic<Self> = (this: Frame, self: Self, args: Value[], block: Proc | undefined) => Value

/** A table entry as call sites see it. A block comes before the arguments. */
export type Implementation = (this: Frame, self: Value, a?: Value, b?: Value, c?: Value) => Value

export class BuiltinMethod implements Method {
  /** By number of arguments. */
  readonly plain: (Implementation | undefined)[] = []
  readonly withBlock: (Implementation | undefined)[] = []
  iterates = false

  constructor(
    readonly name: string,
    readonly owner: RubyModule,
    public variadic: Variadic<Value> | undefined = undefined,
  ) {}

  invoke(caller: Frame, self: Value, args: Value[], block: Proc | undefined): Value {
    const run = (block ? this.withBlock : this.plain)[args.length]
    if (run)
      return block ? run.call(caller, self, block, args[0], args[1]) : run.call(caller, self, args[0], args[1], args[2])
    if (this.variadic) return this.variadic.call(caller, self, args, block)
    if (!block && this.iterates && this.withBlock[args.length]) {
      const isPure = PURE_WALKS.test(this.name) && (!(self instanceof EngineValue) || self.classRef === 'Range')
      return new Enumerator((each) => this.invoke(caller, self, args, each), isPure)
    }
    return decline(`${this.owner.labelOf(this.name)} with ${args.length} arguments and ${block ? 'a' : 'no'} block`)
  }
}

export function buildMethods(owner: RubyModule, tables: readonly Methods<never>[]): Map<string, BuiltinMethod> {
  const methods = new Map<string, BuiltinMethod>()
  const named = (names: string): BuiltinMethod[] =>
    names.split(' ').map((name) => {
      const method = methods.get(name) ?? new BuiltinMethod(name, owner)
      methods.set(name, method)
      return method
    })
  for (const table of tables) {
    for (const style of ['plain', 'withBlock', 'iterators'] as const) {
      for (const [key, run] of Object.entries(table[style] ?? {})) {
        const least = Math.max(0, run.length - (style === 'plain' ? 1 : 2))
        const hasMost = /.\/\d$/.test(key)
        for (const method of named(hasMost ? key.slice(0, -2) : key)) {
          const overloads = style === 'plain' ? method.plain : method.withBlock
          for (let count = least; count <= (hasMost ? Number(key.at(-1)) : least); count++)
            overloads[count] = run as Implementation
          method.iterates ||= style === 'iterators'
        }
      }
    }
    for (const [key, run] of Object.entries(table.variadic ?? {})) {
      for (const method of named(key)) method.variadic = run as Variadic<Value>
    }
  }
  return methods
}
