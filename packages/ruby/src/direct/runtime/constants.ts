import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { Nesting } from './frame.ts'
import { RubyModule } from './module.ts'
import { isRubyConstant } from './ruby-names.ts'
import type { World } from './world.ts'

export function ownConstant(world: World, module: RubyModule, name: string): Value | undefined {
  if (!module.definition) return module.constants.get(name)
  const added = world.extensionOf(module)?.constants.get(name)
  return added === undefined ? world.library.constantOf(module, name) : added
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
export function mayExist(owner: RubyModule | undefined, name: string): boolean {
  return owner === undefined || owner.name === 'Object' ? isRubyConstant(name) : owner.definition !== undefined
}

export function setConstant(world: World, owner: RubyModule, name: string, value: Value): void {
  if (owner.name === 'Object' && isRubyConstant(name)) decline(`its own ${name}`)
  if (value instanceof RubyModule) value.name ??= owner.name === 'Object' ? name : `${owner.name}::${name}`
  world.constantNames.add(name)
  world.writable(owner).constants.set(name, value)
}
