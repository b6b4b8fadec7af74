import { createHash } from 'node:crypto'
import { type BigIntStats, lstatSync, readFileSync, utimesSync } from 'node:fs'

/** A file that a task wrote, to tell later whether it is still as it was. */
export interface WrittenFile {
  /** SHA-256, in hexadecimal. */
  readonly digest: string
  /** While this is the same, the content need not be read. Absent where the file system's times are too coarse for that. */
  readonly status?: string | undefined
}

/** Call it straight after the write. */
export function describeWritten(path: string, digest: string): WrittenFile {
  try {
    // The system's own clock ticks too slowly: a second write could get the time of the first, but not this one.
    const now = new Date()
    utimesSync(path, now, now)
    const stats = lstatSync(path, { bigint: true })
    return { digest, status: stats.ctimeNs % 10_000_000n === 0n ? undefined : statusOf(stats) }
  } catch {
    return { digest }
  }
}

export function isAsWritten(path: string, written: WrittenFile): boolean {
  try {
    const stats = lstatSync(path, { bigint: true, throwIfNoEntry: false })
    if (!stats?.isFile()) return false
    if (statusOf(stats) === written.status) return true
    return createHash('sha256').update(readFileSync(path)).digest('hex') === written.digest
  } catch {
    return false
  }
}

function statusOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return [ino, size, mtimeNs, ctimeNs].join(' ')
}
