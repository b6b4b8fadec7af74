import { tmpdir } from 'node:os'
import { resolve } from 'node:path'
import type { Compiler } from '@pupcat/compiler'
import { DEFAULT_LIMITS } from '@pupcat/diagnostics'
import { Augtool } from './augeas/augtool.ts'
import { BaseFolder } from './machine/base-folder.ts'

/** What edits in place need. It serves any number of catalogs. */
export interface Base {
  readonly folder: BaseFolder
  readonly augtool: Augtool
}

/** `path` is a copy of a machine's own files. augtool works in `scratch`. */
export function openBase(path: string, compiler: Compiler | undefined, scratch: string = tmpdir()): Base {
  const root = compiler ? compiler.confined(resolve(path)) : resolve(path)
  return { folder: new BaseFolder(root, compiler?.limits ?? DEFAULT_LIMITS), augtool: new Augtool(scratch) }
}
