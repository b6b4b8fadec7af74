import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { demandInside, isInside, readUserFile } from '@pupcat/compiler'
import { DEFAULT_LIMITS, PuppetError } from '@pupcat/diagnostics'
import { Config } from './config.ts'

/** The file that the caller named, or else the `pupcat.yaml` of `root` if there is one. Null asks for none. */
export function findConfig(root: string, named: string | null | undefined): Config | undefined {
  if (named === null) return undefined
  if (named !== undefined) return read(resolve(named), isInside(dirname(resolve(named)), root) ? root : undefined)
  const path = join(root, 'pupcat.yaml')
  if (existsSync(path)) return read(demandInside(path, root), root)
  if (!existsSync(join(root, 'pupcat.yml'))) return undefined
  throw new PuppetError('BAD_CONFIG', `${join(root, 'pupcat.yml')} must be named pupcat.yaml`)
}

function read(path: string, root = dirname(path)): Config {
  return new Config({ path, root, text: readUserFile(path, 'the configuration', 'BAD_CONFIG', DEFAULT_LIMITS).text })
}
