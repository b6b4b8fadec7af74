import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Script } from 'node:vm'

const DIGEST_BYTES = 20
const DURATION_BYTES = 8
/** Enough for the parts of a few builds or Node versions side by side. */
const MOST_FILES = 40
/** A run this much longer than the one that a cache was saved after has likely used functions that it lacks. */
const LONGER_RUN = 1.5

function digest(data: Uint8Array): Buffer {
  return createHash('sha1').update(data).digest()
}

/**
 * V8's compiled form of the functions that a bundle has run, in the user's cache. The file holds a digest, as V8 may
 * crash on damaged bytes, then the milliseconds of the run that saved it, then V8's data.
 */
export class CodeCache {
  private savedAfterMs = 0

  constructor(private readonly path: string) {}

  /** True from `reserve` on. */
  get isWanted(): boolean {
    return existsSync(this.path)
  }

  reserve(): void {
    this.write(() => Buffer.alloc(0))
  }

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

  /** Call it after the work. `script` must have been compiled from what `read` gave. */
  update(script: Script, runMs: number): void {
    if (script.cachedDataRejected === false && runMs <= this.savedAfterMs * LONGER_RUN) return
    this.write(() => {
      const payload = Buffer.concat([Buffer.alloc(DURATION_BYTES), script.createCachedData()])
      payload.writeDoubleLE(runMs, 0)
      return Buffer.concat([digest(payload), payload])
    })
  }

  private write(content: () => Buffer): void {
    const folder = dirname(this.path)
    const temporary = `${this.path}.${Math.random().toString(36).slice(2)}`
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      writeFileSync(temporary, content())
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
