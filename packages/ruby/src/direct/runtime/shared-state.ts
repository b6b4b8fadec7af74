import type { StateName } from '../../routing/reach.ts'
import { decline } from './decline.ts'
import type { World } from './world.ts'

/** Must come before a read of state that all of a node's Ruby shares. */
export function readShared({ state }: World, name: StateName): void {
  if (state.belongsToCRuby(name)) decline(`${name}, which it shares with Ruby that needs CRuby`)
  state.noteUse(name)
}

/** Must come before a change to state that all of a node's Ruby shares. */
export function writeShared(world: World, name: StateName): void {
  readShared(world, name)
  world.state.noteWrite(name)
}
