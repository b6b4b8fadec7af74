import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import { raiseRoughly } from './exception.ts'
import type { Nesting } from './frame.ts'
import { RubyModule } from './module.ts'
import { isRubyConstant } from './ruby-names.ts'
import { writeShared } from './shared-state.ts'
import type { World } from './world.ts'

export function ownConstant(world: World, module: RubyModule, name: string): Value | undefined {
  const added = (module.definition ? world.extensionOf(module) : module)?.constants.get(name)
  if (added === undefined) return module.definition && world.library.constantOf(module, name)
  if (isCommonGround(world, module)) world.state.noteUse(name)
  return added
}

/** A module that both engines have. Any other is reached only through a constant of one of these. */
export function isCommonGround(world: World, module: RubyModule): boolean {
  return module.definition !== undefined || module === world.loaderFrame?.self
}

/** `Owner::Name`, which does not see the top level. */
export function memberConstant(world: World, owner: RubyModule, name: string): Value | undefined {
  return owner.search((module) =>
    module.name === 'Object' && module !== owner ? undefined : ownConstant(world, module, name),
  )
}

export function lexicalConstant(world: World, nesting: Nesting, name: string): Value | undefined {
  for (let place: Nesting | undefined = nesting; place?.parent; place = place.parent) {
    const value = ownConstant(world, place.module, name)
    if (value !== undefined) return value
  }
  const inherited = memberConstant(world, nesting.module, name)
  return inherited === undefined ? ownConstant(world, world.library.resolve('Object'), name) : inherited
}

/** Whether a constant that this engine did not find might exist in Puppet all the same. */
export function mayExist(world: World, owner: RubyModule | undefined, name: string): boolean {
  if (world.state.belongsToCRuby(name)) return true
  return owner === undefined || owner.name === 'Object' ? isRubyConstant(name) : owner.definition !== undefined
}

export function setConstant(world: World, owner: RubyModule, name: string, value: Value): void {
  if (owner.name === 'Object' && isRubyConstant(name)) decline(`its own ${name}`)
  if (isCommonGround(world, owner)) writeShared(world, name)
  if (value instanceof RubyModule) value.name ??= owner.name === 'Object' ? name : `${owner.name}::${name}`
  world.constantNames.add(name)
  world.writable(owner).constants.set(name, value)
}

/** Raises NameError for code that expects one. CRuby explains it better to anyone else. */
export function missingConstant(world: World, owner: RubyModule | undefined, name: string): never {
  const isExpected = world.position?.source.text.includes('NameError') && !world.state.hasUsedCRuby
  const path = owner && owner.name !== 'Object' ? `${owner.name}::${name}` : name
  if (!isExpected || mayExist(world, owner, name)) decline(`the constant ${path}`)
  return raiseRoughly('NameError', `uninitialized constant ${path}`)
}
