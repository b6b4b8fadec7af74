import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const DIGEST_BYTES = 20
/** Enough for the parts of a few builds or Node versions side by side. */
const MOST_FILES = 40

function digest(data: Uint8Array): Buffer {
  return createHash('sha1').update(data).digest()
}

/** V8 trusts the bytes that it is given and may crash on damaged ones, so each file starts with a digest. */
export function readCodeCache(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path)
    const data = bytes.subarray(DIGEST_BYTES)
    return digest(data).equals(bytes.subarray(0, DIGEST_BYTES)) ? data : undefined
  } catch {
    return undefined
  }
}

export function writeCodeCache(path: string, data: () => Buffer): void {
  const folder = dirname(path)
  const temporary = `${path}.${Math.random().toString(36).slice(2)}`
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    const bytes = data()
    writeFileSync(temporary, Buffer.concat([digest(bytes), bytes]))
    renameSync(temporary, path)
    const files = readdirSync(folder).map((name) => join(folder, name))
    if (files.length <= MOST_FILES) return
    const newestFirst = files.map((file) => ({ file, time: statSync(file).mtimeMs })).sort((a, b) => b.time - a.time)
    for (const { file } of newestFirst.slice(MOST_FILES)) rmSync(file, { force: true })
  } catch {
    // A cache that cannot be written only costs time.
  }
}
