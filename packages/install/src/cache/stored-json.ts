import { readFileSync, statSync } from 'node:fs'
import { decodeUserText } from '@pupcat/loader'
import type * as z from 'zod/mini'

/** Undefined for a file that is missing, damaged or of another shape. */
export function readStored<T>(path: string, schema: z.ZodMiniType<T>): T | undefined {
  try {
    // A repository could link it to a device that never ends.
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined
    return schema.safeParse(JSON.parse(decodeUserText(readFileSync(path)))).data
  } catch {
    return undefined
  }
}
