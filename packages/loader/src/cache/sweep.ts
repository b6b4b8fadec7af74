import { readdirSync, rmSync, statSync } from 'node:fs'

const ENTRY_NAME = /^[0-9a-f]{40}(?:\.\w+\.tmp)?$/
const BLOCK_BYTES = 4096

/** What an entry takes on disk. */
export function footprint(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES
}

/** Deletes the entries that were used longest ago, until the rest fit in `keepBytes`. Leaves foreign files alone. */
export function sweep(folder: string, keepBytes: number): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const path = `${folder}/${name}`
    const stats = ENTRY_NAME.test(name) ? statSync(path, { throwIfNoEntry: false }) : undefined
    return stats ? [{ path, bytes: footprint(stats.size), used: Math.max(stats.atimeMs, stats.mtimeMs) }] : []
  })
  let total = 0
  for (const entry of entries.sort((a, b) => b.used - a.used)) {
    total += entry.bytes
    if (total > keepBytes) rmSync(entry.path, { force: true })
  }
}
