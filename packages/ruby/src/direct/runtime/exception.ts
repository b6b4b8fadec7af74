import { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { keepsItsClass, rubyClassOf, rubyMessageOf } from '../../error-classes.ts'
import { decline } from './decline.ts'
import type { Position } from './frame.ts'
import { type ClassRef, RubyObject } from './objects.ts'
import type { World } from './world.ts'

/** A Ruby exception, which is thrown as it is. */
export class RubyException extends RubyObject {
  position: Position | undefined = undefined
  cause: RubyException | undefined = undefined
  /** Its message will do for a person, but is not Ruby's to the letter, so code may not read it. */
  isRough = false
  /** What Puppet code threw, where this stands for that inside Ruby. */
  original: unknown = undefined

  constructor(
    rubyClass: ClassRef,
    public message: string | undefined,
  ) {
    super(rubyClass)
  }
}

export function raise(className: string, message: string): never {
  throw new RubyException(className, message)
}

export function raiseRoughly(className: string, message: string): never {
  const exception = new RubyException(className, message)
  exception.isRough = true
  throw exception
}

/** What was thrown, as Ruby sees it. Whatever Ruby cannot rescue is thrown again. */
export function exceptionOf(world: World, thrown: unknown): RubyException {
  if (thrown instanceof RubyException) {
    thrown.position ??= world.position
    return thrown
  }
  const error = thrown instanceof PuppetError ? thrown : undefined
  const raised = error && keepsItsClass(error) && world.raised.get(error)
  if (raised) return raised
  const className = rubyClassOf(thrown)
  if (className === undefined) throw thrown
  const exception = new RubyException(className, error && rubyMessageOf(error))
  exception.original = thrown
  return exception
}

/** Carries a `return` or `break` out of a block, or a `throw` to its `catch`. */
export class Unwind {
  constructor(
    readonly target: object,
    readonly value: Value,
  ) {}
}

/** For a `catch` clause: the value that was sent to `target`. Anything else goes on its way. */
export function arrivalAt(target: object, thrown: unknown): Value {
  if (thrown instanceof Unwind && thrown.target === target) return thrown.value
  throw thrown
}

/** Raises FrozenError for code that expects one. Anyone else gets CRuby's message, which shows the value. */
export function refuseChange(world: World, what: string): never {
  if (!world.position?.source.text.includes('FrozenError')) decline(`a change to a frozen ${what}`)
  return raiseRoughly('FrozenError', `can't modify frozen ${what}`)
}
