import type { Value } from '@pupcat/types'
import type { RubyScope } from '../../host.ts'
import { RestartNode } from '../../routing/routing.ts'
import { decline } from '../runtime/decline.ts'
import { readShared, writeShared } from '../runtime/shared-state.ts'
import type { World } from '../runtime/world.ts'
import { enter, reportPlainly } from './boundary.ts'
import { toPuppet } from './to-puppet.ts'

/** The names of the legacy functions that files have defined beside their own. */
export function addedFunctions(world: World): Set<string> {
  return world.memo(addedFunctions, () => new Set())
}

/** The word by which other Ruby would reach a function of this name. */
export function wordFor(name: string): string {
  return name.replace(/.*::/, '')
}

/** Makes a legacy function that has no file of its own known for the rest of the node. */
export function addFunction(world: World, name: string, run: (args: Value[], scope: RubyScope) => Value): void {
  const { compilation } = world
  if (world.scope.hasFunction(name)) decline('a function that replaces another')
  for (const word of [wordFor(name), `function_${name}`]) writeShared(world, word)
  world.effects++
  addedFunctions(world).add(name)
  compilation.addFunction(name, {
    call(args, _block, scope) {
      // It is routed with the Ruby that calls it. With no such Ruby, nothing could move it to CRuby if it had to.
      if (!world.caller) {
        compilation.ruby.routing.moveAll(`Puppet code calls '${name}', which has no file of its own`)
        throw new RestartNode()
      }
      return enter(world, scope, reportPlainly, () => {
        readShared(world, wordFor(name))
        return toPuppet(world, run(args, scope))
      })
    },
  })
}
