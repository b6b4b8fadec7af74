import type { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { Site } from './frame.ts'
import { type ClassRef, RubyObject } from './objects.ts'

/** A Ruby exception, which is thrown as it is. */
export class RubyException extends RubyObject {
  site: Site | undefined = undefined
  /** Its message will do for a person, but is not Ruby's to the letter, so code may not read it. */
  isRough = false
  /** The error of Puppet code that this stands for inside Ruby. */
  original: PuppetError | undefined = undefined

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
