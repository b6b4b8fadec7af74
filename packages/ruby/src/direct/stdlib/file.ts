import type { Value } from '@pupcat/types'
import { isOnTheWay } from '../../files/sandbox-roots.ts'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asOptions, asString } from '../runtime/expect.ts'
import type { World } from '../runtime/world.ts'
import { asPath } from './file-paths.ts'

const TEXT_ENCODING = /^(?:rt?|(?:rt?:)?utf-8)$/i
/** CRuby has its own library here. */
const BUILT_IN_FOLDER = /^\/usr(?:\/local(?:\/lib(?:\/ruby(?:\/.*)?)?)?)?$/

/** A path that is about to be looked at. */
export function probed(world: World, given: Value): string {
  const path = asPath(given)
  if (!path.startsWith('/') || BUILT_IN_FOLDER.test(path)) decline('a path that is not plain and absolute')
  // A resource type is read once for all nodes.
  if (!world.caller && world.compilation.files.isWritable(path)) decline('vardir while a resource type loads')
  return path
}

/** What the node has at a path. */
export function kindOf(world: World, given: Value): 'file' | 'directory' | undefined {
  const path = probed(world, given)
  const kind = world.compilation.files.kind(path)
  if (kind !== undefined) return kind
  return isOnTheWay(world.shared.options.layout, path.replace(/(?<=.)\/+$/, '')) ? 'directory' : undefined
}

/** The path of a file that is there. For one outside the sandbox, CRuby's error has the advice. */
export function existingFile(world: World, given: Value): string {
  const [path, kind] = [asPath(given), kindOf(world, given)]
  if (kind === 'file') return path
  const isInReach = world.compilation.files.isWritable(path) || !world.shared.options.layout.files.outsideHint(path)
  if (kind === 'directory' || !isInReach) decline('a file that cannot be read')
  return raise('Errno::ENOENT', `No such file or directory @ rb_sysopen - ${path}`)
}

export function readFile(world: World, path: Value): string {
  return world.compilation.files.text(existingFile(world, path)) ?? decline('a file that cannot be read')
}

/** Declines a mode or options that ask for anything but text in UTF-8. */
export function checkTextMode(mode: Value): void {
  const parts = typeof mode === 'string' ? [mode] : Object.values(asOptions(mode, 'mode', 'encoding'))
  if (!parts.every((part) => TEXT_ENCODING.test(asString(part)))) decline('this mode or encoding of a file')
}

export function namesIn(world: World, folder: Value): string[] {
  checkListing(world)
  if (kindOf(world, folder) !== 'directory') decline('a folder that cannot be read')
  return world.compilation.files.list(asPath(folder))
}

/** What a type lists as it loads would not be part of the key under which the type is cached. */
export function checkListing(world: World): void {
  if (!world.caller) decline('a listing of files while a resource type loads')
}
