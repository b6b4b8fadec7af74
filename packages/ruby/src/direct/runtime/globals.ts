import type { Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { World } from './world.ts'

/** Ruby's own globals are in capitals, are punctuation, or name a stream. */
const ORDINARY_GLOBAL = /^\$(?!std(?:in|out|err)$)[a-z]\w*$/

/** The folders that code has added to `$LOAD_PATH`. As in Puppet, no module's `lib` is there by itself. */
export function loadPath(world: World): Value[] {
  return world.memo(loadPath, () => [])
}

export function readGlobal(world: World, name: string): Value {
  if (name === '$LOAD_PATH' || name === '$:') return loadPath(world)
  if (name === '$!') return world.exception ?? null
  if (name === '$/') return '\n'
  return ORDINARY_GLOBAL.test(name) ? (world.globals.get(name) ?? null) : decline(`the global ${name}`)
}

export function writeGlobal(world: World, name: string, value: Value): void {
  if (!ORDINARY_GLOBAL.test(name)) decline(`the global ${name}`)
  world.globals.set(name, value)
}
