import { readdirSync, renameSync, rmSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import * as z from 'zod/mini'
import { readStored } from './stored-json.ts'
import type { TreeSummary } from './tree.ts'

const MOST_BYTES = 2 * 1024 ** 3
const DAY = 86_400_000

export function entrySchema(): z.ZodMiniType<TreeSummary> {
  return z.object({ digest: z.string(), bytes: z.number() })
}

/**
 * Moves the modules that were used longest ago into `bin`, until the rest fit. One that was used today stays, as a diff
 * may be reading it.
 */
export function sweep(cache: string, bin: string, mostBytes: number = MOST_BYTES): void {
  let total = 0
  for (const { path, age } of newestFirst(join(cache, 'trees'))) {
    total += readStored(join(path, 'entry.json'), entrySchema())?.bytes ?? 0
    if (total > mostBytes && age > DAY) renameSync(path, join(bin, basename(path)))
  }
  for (const [part, days] of Object.entries({ scratch: 1, answers: 180 })) {
    for (const { path, age } of newestFirst(join(cache, part))) {
      if (age > days * DAY) rmSync(path, { recursive: true, force: true })
    }
  }
}

function newestFirst(folder: string): { path: string; age: number }[] {
  const now = Date.now()
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .map((path) => ({ path, age: now - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? now) }))
    .sort((a, b) => a.age - b.age)
}
