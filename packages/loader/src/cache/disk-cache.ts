import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { footprint, sweep } from './sweep.ts'

type Content = string | Uint8Array

const FORMAT = 'v1'
const DEFAULT_MAX_BYTES = 256 * 1024 * 1024
const SWEEPS_PER_FILL = 8
const CHECKSUM_BYTES = 20

/**
 * Results by the content that they were computed from, one file each: a checksum, then the payload.
 * A damaged, missing or unwritable cache only costs time.
 */
export class DiskCache {
  private readonly folder: string | null
  private readonly build: string
  private state: 'untried' | 'writable' | 'unwritable' = 'untried'
  private unsweptBytes = 0

  /** With a null `directory` it keeps nothing. */
  constructor(
    directory: string | null,
    private readonly maxBytes: number = DEFAULT_MAX_BYTES,
  ) {
    this.folder = directory === null ? null : `${directory}/${FORMAT}`
    // Unbundled source may change between any two runs, so it trusts only its own process.
    this.build = typeof PUPCAT_BUILD_ID === 'string' ? PUPCAT_BUILD_ID : `${process.pid}@${performance.timeOrigin}`
  }

  /** `compute` must depend on `kind` and `content` alone, and give what survives `JSON.stringify`. */
  json<T>(kind: string, content: Content, compute: () => T): T {
    const path = this.pathOf(kind, content)
    if (path === undefined) return compute()
    const stored = load(path)
    if (stored) return JSON.parse(stored.toString())
    const value = compute()
    if (value !== undefined && this.state !== 'unwritable') this.store(path, Buffer.from(JSON.stringify(value)))
    return value
  }

  bytes(kind: string, content: Content, compute: () => Uint8Array): Uint8Array {
    const stored = this.peek(kind, content)
    if (stored) return stored
    const value = compute()
    this.put(kind, content, value)
    return value
  }

  peek(kind: string, content: Content): Uint8Array | undefined {
    const path = this.pathOf(kind, content)
    return path === undefined ? undefined : load(path)
  }

  put(kind: string, content: Content, value: Uint8Array): void {
    const path = this.pathOf(kind, content)
    if (path !== undefined) this.store(path, value)
  }

  /** Sweeps by lot, in proportion to what was written: many short runs then sweep as often as one long one. */
  close(): void {
    if (Math.random() * this.sweepInterval < this.unsweptBytes) this.sweep()
    this.unsweptBytes = 0
  }

  private get sweepInterval(): number {
    return this.maxBytes / SWEEPS_PER_FILL
  }

  private pathOf(kind: string, content: Content): string | undefined {
    if (this.folder === null) return undefined
    // UTF-8 would merge all lone surrogates into one character.
    const wide = typeof content === 'string' && !content.isWellFormed()
    const hash = createHash('sha256').update(`${this.build}\0${kind}\0${wide}\0`)
    const key = hash.update(wide ? Buffer.from(content, 'utf16le') : content).digest('hex')
    return `${this.folder}/${key.slice(0, 40)}`
  }

  private store(path: string, payload: Uint8Array): void {
    if (this.folder === null || this.state === 'unwritable') return
    const temporary = `${path}.${Math.random().toString(36).slice(2)}.tmp`
    try {
      if (this.state === 'untried') mkdirSync(this.folder, { recursive: true, mode: 0o700 })
      this.state = 'writable'
      writeFileSync(temporary, Buffer.concat([checksum(path, payload), payload]), { flag: 'wx' })
      renameSync(temporary, path)
    } catch {
      this.state = 'unwritable'
      ignoringFailure(() => rmSync(temporary, { force: true }))
      return
    }
    this.unsweptBytes += footprint(CHECKSUM_BYTES + payload.length)
    if (this.unsweptBytes >= this.sweepInterval) this.sweep()
  }

  private sweep(): void {
    const { folder } = this
    this.unsweptBytes = 0
    if (folder !== null) ignoringFailure(() => sweep(folder, this.maxBytes - this.sweepInterval))
  }
}

/** Covers the entry's name too, so that a whole entry under another's name is refused. */
function checksum(path: string, payload: Uint8Array): Buffer {
  return createHash('sha1').update(path.slice(-40)).update(payload).digest()
}

function load(path: string): Buffer | undefined {
  const entry = existsSync(path) ? ignoringFailure(() => readFileSync(path)) : undefined
  if (!entry) return undefined
  const payload = entry.subarray(CHECKSUM_BYTES)
  return checksum(path, payload).equals(entry.subarray(0, CHECKSUM_BYTES)) ? payload : undefined
}

function ignoringFailure<T>(run: () => T): T | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}
