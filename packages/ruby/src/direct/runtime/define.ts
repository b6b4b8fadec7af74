import { isCommonGround } from './constants.ts'
import { decline } from './decline.ts'
import type { Frame, Visibility } from './frame.ts'
import type { Method } from './method.ts'
import { RubyModule } from './module.ts'
import { hasRubyMethod } from './ruby-names.ts'
import { send } from './send.ts'
import { writeShared } from './shared-state.ts'
import type { World } from './world.ts'

/** Ruby calls these by itself, at moments when this engine would not. */
const HOOKS =
  /^(?:const_missing|(?:singleton_)?method_added|(?:ap|pre)pend_features|extend_object|coerce|to_str|to_ary|initialize_copy)$/

/** Code may add to a built-in class, but not replace what it has: call sites remember built-in methods. */
export function defineMethod(
  world: World,
  module: RubyModule,
  name: string,
  make: (owner: RubyModule) => Method,
  isPrivate = false,
): void {
  if (isInert(world, module)) return
  if (module.definition && (module.findMethod(name) || hasRubyMethod(module, name, true))) {
    decline(`its own ${module.labelOf(name)}`)
  }
  if (HOOKS.test(name)) decline(`its own ${name}`)
  if (isCommonGround(world, module) || module === world.loaderFrame?.nesting.module.singleton) writeShared(world, name)
  const owner = world.writable(module)
  owner.world = world
  owner.methods.set(name, make(owner))
  setVisibility(owner, name, isPrivate ? 'private' : 'public')
}

/** A protected method counts as private, except to other instances of its class. */
export function setVisibility(module: RubyModule, name: string, visibility: Visibility): void {
  if (visibility === 'public') module.privateMethods.delete(name)
  else module.privateMethods.add(name)
  if (visibility === 'protected') module.protectedMethods = new Set([...(module.protectedMethods ?? []), name])
  else module.protectedMethods?.delete(name)
}

/** Whether a change to a class can be skipped, as no instance of it exists here. CRuby must then not need the class. */
function isInert(world: World, { definition, name = '' }: RubyModule): boolean {
  if (definition?.hasNoInstances) writeShared(world, name.split('::')[0] ?? name)
  return definition?.hasNoInstances === true
}

/** `include` or `prepend`, without their hooks. */
export function mixIn(world: World, target: RubyModule, module: RubyModule, how: 'include' | 'prepend'): void {
  if (isInert(world, target)) return
  if (target.definition || module.kind !== 'module') decline(`${how} in ${target.name}`)
  if (how === 'include' && !target.descendsFrom(module)) target.includes.push(module)
  if (how === 'prepend' && !target.prepends?.includes(module)) target.prepends = [module, ...(target.prepends ?? [])]
}

export function newSubclass(frame: Frame, parent: RubyModule): RubyModule {
  if (parent.kind !== 'class') decline('a class whose parent is no class')
  const subclass = frame.world.newClass(parent)
  if (parent.definition?.isSealed) subclass.singleton.includes.push(staticsThatDecline(frame.world, parent))
  if (!parent.definition) send(frame, parent, 'inherited', [subclass])
  return subclass
}

/** A subclass of a sealed class may be declared, as helpers of resource types do, but it can make no instance. */
function staticsThatDecline(world: World, sealed: RubyModule): RubyModule {
  const owner = new RubyModule(world.library, undefined, 'module', undefined)
  for (const name of ['new', 'allocate', ...sealed.singleton.methods.keys()])
    owner.methods.set(name, { name, owner, invoke: () => decline(`a subclass of ${sealed.name}`) })
  return owner
}
