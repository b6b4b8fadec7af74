import type { Value } from '@pupcat/types'
import { LOAD_PATH } from '../../routing/reach.ts'
import { decline } from './decline.ts'
import { readShared, writeShared } from './shared-state.ts'
import type { World } from './world.ts'

/** Ruby's own globals are in capitals, are punctuation, or name a stream. */
const ORDINARY_GLOBAL = /^\$(?!std(?:in|out|err)$)[a-z]\w*$/

/** The folders that code has added to `$LOAD_PATH`. As in Puppet, no module's `lib` is there by itself. */
export function loadPath(world: World): Value[] {
  return world.memo(loadPath, () => [])
}

export function readGlobal(world: World, name: string): Value {
  if (name === '$LOAD_PATH' || name === '$:') {
    // Code reads it to add to it.
    writeShared(world, LOAD_PATH)
    return loadPath(world)
  }
  if (name === '$!') return world.exception ?? null
  if (name === '$/') return '\n'
  if (!ORDINARY_GLOBAL.test(name)) decline(`the global ${name}`)
  readShared(world, name)
  return world.globals.get(name) ?? null
}

export function writeGlobal(world: World, name: string, value: Value): void {
  if (!ORDINARY_GLOBAL.test(name)) decline(`the global ${name}`)
  writeShared(world, name)
  world.globals.set(name, value)
}
