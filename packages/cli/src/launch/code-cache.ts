import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Script } from 'node:vm'

const DIGEST_BYTES = 20
/** A double, and padding: V8 copies data that does not start at a multiple of 8. */
const DURATION_BYTES = 12
/** Enough for the parts of a few builds or Node versions side by side. */
const MOST_FILES = 40
/** A run this much longer than the one that a cache was saved after has likely used functions that it lacks. */
const LONGER_RUN = 1.5

function digest(data: Uint8Array): Buffer {
  return createHash('sha1').update(data).digest()
}

function fileOf(script: Script, runMs: number): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(DIGEST_BYTES + DURATION_BYTES), script.createCachedData()])
  bytes.writeDoubleLE(runMs, DIGEST_BYTES)
  digest(bytes.subarray(DIGEST_BYTES)).copy(bytes)
  return bytes
}

/**
 * V8's compiled form of the functions that a bundle has run, in the user's cache. The file holds a digest, as V8 may
 * crash on damaged bytes, then the milliseconds of the run that saved it, then V8's data.
 */
export class CodeCache {
  private savedAfterMs = 0

  constructor(private readonly path: string) {}

  read(): Buffer | undefined {
    try {
      const bytes = readFileSync(this.path)
      const payload = bytes.subarray(DIGEST_BYTES)
      if (!digest(payload).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined
      this.savedAfterMs = payload.readDoubleLE(0)
      return payload.subarray(DURATION_BYTES)
    } catch {
      return undefined
    }
  }

  /** Call it after the work. `script` must have been compiled from what `read` gave, if it gave any. */
  update(script: Script, runMs: number): void {
    if (script.cachedDataRejected === false && runMs <= this.savedAfterMs * LONGER_RUN) return
    const folder = dirname(this.path)
    const temporary = `${this.path}.${Math.random().toString(36).slice(2)}`
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      writeFileSync(temporary, fileOf(script, runMs))
      renameSync(temporary, this.path)
      const files = readdirSync(folder).map((name) => join(folder, name))
      if (files.length <= MOST_FILES) return
      const newestFirst = files.map((file) => ({ file, time: statSync(file).mtimeMs })).sort((a, b) => b.time - a.time)
      for (const { file } of newestFirst.slice(MOST_FILES)) rmSync(file, { force: true })
    } catch {
      // A cache that cannot be written only costs time.
    }
  }
}
