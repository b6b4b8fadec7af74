import type { Value } from '@pupcat/types'
import { LOAD_PATH } from '../../routing/reach.ts'
import { decline } from './decline.ts'
import { readShared, writeShared } from './shared-state.ts'
import type { World } from './world.ts'

/** All but Ruby's own, and the other names that the library `English` gives those. */
const ORDINARY_GLOBAL =
  /^\$(?!(?:std(?:in|out|err)|_|DEBUG|FILENAME|PROGRAM_NAME|LOAD\w+|ERROR_\w+|O?[FR]S|\w+_SEPARATOR|INPUT_\w+|NR|LAST_\w+|DEFAULT_(?:IN|OUT)PUT|PID|PROCESS_ID|CHILD_STATUS|IGNORECASE|ARGV|(?:PRE|POST)?MATCH)$)[a-zA-Z_]\w*$/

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
  if (name === '$stdout' || name === '$stderr')
    return world.library.resolve('Object').constants.get(name.slice(1).toUpperCase()) ?? null
  if (name === '$DEBUG') return false
  if (name === '$/') return '\n'
  if (!ORDINARY_GLOBAL.test(name)) decline(`the global ${name}`)
  readShared(world, name)
  return world.globals.get(name) ?? null
}

export function hasGlobal(world: World, name: string): boolean {
  return readGlobal(world, name) !== null || world.globals.has(name) || !ORDINARY_GLOBAL.test(name)
}

export function writeGlobal(world: World, name: string, value: Value): void {
  if (!ORDINARY_GLOBAL.test(name)) decline(`the global ${name}`)
  writeShared(world, name)
  world.globals.set(name, value)
}
