import type { Value } from '@pupcat/types'
import { mayComeFromLibrary } from '../stdlib/libraries.ts'
import { classOf, lookupClassOf } from './classes.ts'
import { decline } from './decline.ts'
import { RubyException, raiseRoughly } from './exception.ts'
import type { Frame } from './frame.ts'
import type { Method } from './method.ts'
import { RubyModule } from './module.ts'
import { isTruthy, symbol } from './objects.ts'
import { callOwn } from './own-methods.ts'
import { ANY_ARITY, type Arity, Proc } from './proc.ts'
import { hasRubyMethod } from './ruby-names.ts'
import { peek } from './string-cell.ts'
import { inspect } from './text.ts'
import type { World } from './world.ts'

const LONGEST_RECEIVER_IN_MESSAGE = 65

export function findMethod(world: World, module: RubyModule, name: string): Method | undefined {
  const own = module.findMethod(name)
  if (own) return own
  if (world.state.crubyHasMethod(name)) decline(`the method ${name}, which Ruby on CRuby has added`)
  if (mayComeFromLibrary(world, name)) decline(`the method ${name}, which Ruby on CRuby may have loaded`)
  world.state.noteUse(name)
  return module.search((ancestor) => world.extensionOf(ancestor)?.methods.get(name))
}

export function isPrivate(module: RubyModule, method: Method): boolean {
  const { owner, name } = method
  if (owner.definition) return owner.name === 'Kernel' && owner.kind === 'module'
  return owner.privateMethods.has(name) || module.privateMethods.has(name)
}

/** Calls a method, even a private one. */
export function send(frame: Frame, self: Value, name: string, args: Value[] = [], block?: Proc): Value {
  const method = findMethod(frame.world, lookupClassOf(frame.world, self), name)
  return method ? method.invoke(frame, self, args, block) : sendUnknown(frame, self, name, args, block, false)
}

/** A call of a method that this engine did not find. */
export function sendUnknown(
  frame: Frame,
  given: Value,
  name: string,
  args: Value[],
  block: Proc | undefined,
  hasImplicitReceiver: boolean,
): Value {
  const self = peek(given)
  // Even a change that would leave the text as it is may raise, since the string may be frozen.
  if (typeof self === 'string' && frame.world.library.resolve('StringCell').findMethod(name)) {
    decline('an in-place change to a string that has other references')
  }
  const module = lookupClassOf(frame.world, self)
  if (hasRubyMethod(module, name, true) !== false) return decline(module.labelOf(name))
  if (frame.world.state.hasUsedCRuby) decline(`${module.labelOf(name)}, which a library on CRuby may have added`)
  const fallback = module.findMethod('method_missing')
  if (fallback) return fallback.invoke(frame, self, [symbol(name), ...args], block)
  const className = classOf(frame.world, self).name
  if (self instanceof RubyModule || self instanceof Proc) decline(module.labelOf(name))
  if (!module.definition) {
    if (hasImplicitReceiver) decline(module.labelOf(name))
    raiseRoughly('NoMethodError', `undefined method \`${name}' for #<${className}>`)
  }
  const receiver = hasImplicitReceiver ? `#<${className}>` : `${inspect(frame, self)}:${className}`
  const isBareWord = hasImplicitReceiver && args.length === 0 && !block
  // Ruby shows a long receiver by its address.
  const shown = receiver.length > LONGEST_RECEIVER_IN_MESSAGE ? `#<${className}>` : receiver
  const error = isBareWord
    ? new RubyException('NameError', `undefined local variable or method \`${name}' for ${shown}`)
    : new RubyException('NoMethodError', `undefined method \`${name}' for ${shown}`)
  error.setVariable(':name', symbol(name))
  throw error
}

export function respondsTo(world: World, self: Value, name: string, includePrivate: boolean): boolean {
  const module = lookupClassOf(world, self)
  const method = findMethod(world, module, name)
  if (method?.isConjured) decline(`respond_to? for ${module.labelOf(name)}`)
  if (method) return includePrivate || !isPrivate(module, method)
  if (hasRubyMethod(module, name, includePrivate) ?? decline(`respond_to? for ${module.labelOf(name)}`)) return true
  return isTruthy(callOwn(self, module, 'respond_to_missing?', [symbol(name), includePrivate]) ?? false)
}

/** `&:name`. */
export class SymbolProc extends Proc {
  constructor(
    private readonly frame: Frame,
    readonly name: string,
  ) {
    super()
  }

  get arity(): Arity {
    return ANY_ARITY
  }

  call(args: Value[], block?: Proc): Value {
    return send(this.frame, args[0] ?? null, this.name, args.slice(1), block)
  }
}
