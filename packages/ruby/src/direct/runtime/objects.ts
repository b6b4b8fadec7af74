import { randomUUID } from 'node:crypto'
import { DEFAULT, RichValue, type Value } from '@pupcat/types'
import { RubySymbol } from '../../ruby-symbol.ts'
import { decline } from './decline.ts'
import type { RubyModule } from './module.ts'
import { firstEqualKey } from './own-keys.ts'
import { callOwn } from './own-methods.ts'

/** A built-in class goes by its name, so that values need no engine to be made. */
export type ClassRef = string | RubyModule

/** A value that exists only inside Ruby, and never reaches Puppet code. */
export abstract class EngineValue extends RichValue {
  abstract get classRef(): ClassRef

  /** Ruby's `==`. */
  equals(other: Value): boolean {
    return this === other
  }

  hashKey(): string {
    return decline('an object as a hash key')
  }

  toString(): string {
    return decline('an object as text')
  }
}

/** An object with instance variables. */
export class RubyObject extends EngineValue {
  private variables: Map<string, Value> | undefined = undefined
  private identity: string | undefined = undefined

  constructor(public rubyClass: ClassRef) {
    super()
  }

  get classRef(): ClassRef {
    return this.rubyClass
  }

  /** Names have no `@`. */
  variable(name: string): Value | undefined {
    return this.variables?.get(name)
  }

  variableNames(): string[] {
    return [...(this.variables?.keys() ?? [])]
  }

  setVariable(name: string, value: Value): void {
    this.variables ??= new Map()
    this.variables.set(name, value)
  }

  override equals(other: Value): boolean {
    const { rubyClass } = this
    if (this === other || typeof rubyClass === 'string') return this === other
    if (rubyClass.findMethod('==')?.owner.name === 'Comparable') return callOwn(this, rubyClass, '<=>', [other]) === 0
    return isTruthy(callOwn(this, rubyClass, '==', [other]) ?? false)
  }

  /** A plain object is its own key, unless its class says otherwise. */
  override hashKey(): string {
    const { rubyClass } = this
    const isPlain = this.constructor === RubyObject && typeof rubyClass !== 'string'
    if (!isPlain) return super.hashKey()
    return (rubyClass.findMethod('eql?')?.owner.definition ? this : firstEqualKey(this, rubyClass)).identityKey()
  }

  protected identityKey(): string {
    this.identity ??= randomUUID()
    return `object:${this.identity}`
  }

  removeVariable(name: string): void {
    this.variables?.delete(name)
  }
}

/** An instance of a built-in class that wraps something of ours. */
export class Wrapper<Content> extends RubyObject {
  constructor(
    rubyClass: ClassRef,
    readonly content: Content,
  ) {
    super(rubyClass)
  }
}

/** Puppet's `default` is Ruby's `:default`. */
export function symbol(name: string): Value {
  return name === 'default' ? DEFAULT : new RubySymbol(name)
}

export function symbolName(value: Value | undefined): string | undefined {
  if (value instanceof RubySymbol) return value.name
  return value === DEFAULT ? 'default' : undefined
}

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false
}
