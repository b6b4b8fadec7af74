import { lstatSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { readStored } from '../cache/stored-json.ts'
import { summarizeTree } from '../cache/tree.ts'
import type { Identity } from '../sources/fetcher.ts'

/** The file in each module that pupcat installed. It arrives with the module, in one rename. */
export const MARKER = '.pupcat-installed'

export interface Marker extends Identity {
  /** The file that asked for the module, from the module's parent folder. */
  readonly listedIn: string
  readonly excludesSpec?: boolean | undefined
  /** Of the module's files as they were installed. */
  readonly digest: string
}

/** Undefined for a folder that somebody else filled, and for a link to any folder. */
export function readMarker(folder: string): Marker | undefined {
  const [text, flag] = [z.optional(z.string()), z.optional(z.boolean())]
  const identity = { source: z.string(), version: z.string(), ref: text, isFixed: flag, subdirectory: text }
  const schema = z.object({ ...identity, listedIn: z.string(), excludesSpec: flag, digest: z.string() })
  const marker = readStored(join(folder, MARKER), schema)
  return marker && lstatSync(folder).isDirectory() ? marker : undefined
}

export function writeMarker(folder: string, marker: Marker): void {
  writeFileSync(join(folder, MARKER), `${JSON.stringify(marker, null, 2)}\n`, { flag: 'wx' })
}

export function digestOfModule(folder: string): string {
  return summarizeTree(folder, (path) => path === MARKER).digest
}

/** Whether the folder holds just what pupcat put there. Only then may it be replaced or removed. */
export function isUntouched(folder: string): boolean {
  const marker = readMarker(folder)
  return marker !== undefined && marker.digest === digestOfModule(folder)
}
