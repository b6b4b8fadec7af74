import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { confined, isPresent } from '@pupcat/compiler'

/** Writes a file of the repository, unless something has its name. Says whether it did. No link leads it outside. */
export function createFile(root: string, name: string, text: string): boolean {
  const path = join(root, name)
  if (isPresent(path)) return false
  mkdirSync(confined(dirname(path), root, []), { recursive: true })
  writeFileSync(path, text, { flag: 'wx' })
  return true
}
