import { isCommonGround } from './constants.ts'
import { decline } from './decline.ts'
import type { Frame } from './frame.ts'
import type { Method } from './method.ts'
import type { RubyModule } from './module.ts'
import { hasRubyMethod } from './ruby-names.ts'
import { send } from './send.ts'
import { writeShared } from './shared-state.ts'
import type { World } from './world.ts'

/** Ruby calls these by itself, at moments when this engine would not. */
const HOOKS = /^(?:const_missing|(?:singleton_)?method_added|append_features|coerce|to_str|to_ary|initialize_copy)$/

/** Code may add to a built-in class, but not replace what it has: call sites remember built-in methods. */
export function defineMethod(
  world: World,
  module: RubyModule,
  name: string,
  make: (owner: RubyModule) => Method,
  isPrivate = false,
): void {
  if (module.definition && (module.findMethod(name) || hasRubyMethod(module, name, true))) {
    decline(`its own ${module.labelOf(name)}`)
  }
  if (HOOKS.test(name)) decline(`its own ${name}`)
  if (isCommonGround(world, module) || module === world.loaderFrame?.nesting.module.singleton) writeShared(world, name)
  const owner = world.writable(module)
  owner.methods.set(name, make(owner))
  if (isPrivate) owner.privateMethods.add(name)
  else owner.privateMethods.delete(name)
}

export function newSubclass(frame: Frame, parent: RubyModule): RubyModule {
  if (parent.kind !== 'class') decline('a class whose parent is no class')
  const subclass = frame.world.newClass(parent)
  if (!parent.definition) send(frame, parent, 'inherited', [subclass])
  return subclass
}
