import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { AS_TEXT } from '../files/disk.ts'
import { digest } from './digest.ts'
import { footprint, sweep } from './sweep.ts'

type Content = string | Uint8Array

const FORMAT = 'v1'
const DEFAULT_MAX_BYTES = 256 * 1024 * 1024
const SWEEPS_PER_FILL = 8
const NAME_LENGTH = 40
const HEADER_LENGTH = NAME_LENGTH + 40
/** With its encoding named, Node writes a text in one native call. */
const AS_NEW_FILE = { encoding: 'utf8', flag: 'wx' } as const

/**
 * Results by the content that they were computed from, one file each: a header, then the payload.
 * A damaged, missing or unwritable cache only costs time.
 */
export class DiskCache {
  private readonly folder: string | null
  private readonly build: string
  private state: 'untried' | 'writable' | 'unwritable' = 'untried'
  private unsweptBytes = 0
  private lastWasMissing = false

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
    const entry = this.read(path, () => readFileSync(path, AS_TEXT))
    const stored = entry?.slice(HEADER_LENGTH)
    if (stored && entry?.startsWith(header(path, stored))) return JSON.parse(stored)
    const value = compute()
    if (value === undefined) return value
    const json = JSON.stringify(value)
    this.store(path, json)
    // A parser's strings are slices of its input, which V8 compares slowly.
    return JSON.parse(json)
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
    const entry = path === undefined ? undefined : this.read(path, () => readFileSync(path))
    if (path === undefined || !entry) return undefined
    const payload = entry.subarray(HEADER_LENGTH)
    return entry.toString('latin1', 0, HEADER_LENGTH) === header(path, payload) ? payload : undefined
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
    const bytes = wide ? Buffer.from(content, 'utf16le') : content
    const key = digest('sha256', joined(`${this.build}\0${kind}\0${wide}\0`, bytes))
    return `${this.folder}/${key.slice(0, NAME_LENGTH)}`
  }

  /** Asking first costs less than an exception, and more than nothing. Misses come in runs. */
  private read<T>(path: string, load: () => T): T | undefined {
    const entry = this.lastWasMissing && !existsSync(path) ? undefined : ignoringFailure(load)
    this.lastWasMissing = entry === undefined
    return entry
  }

  private store(path: string, payload: Content): void {
    if (this.folder === null || this.state === 'unwritable') return
    const temporary = `${path}.${Math.random().toString(36).slice(2)}.tmp`
    try {
      if (this.state === 'untried') mkdirSync(this.folder, { recursive: true, mode: 0o700 })
      this.state = 'writable'
      writeFileSync(temporary, joined(header(path, payload), payload), AS_NEW_FILE)
      renameSync(temporary, path)
    } catch {
      this.state = 'unwritable'
      ignoringFailure(() => rmSync(temporary, { force: true }))
      return
    }
    this.unsweptBytes += footprint(HEADER_LENGTH + payload.length)
    if (this.unsweptBytes >= this.sweepInterval) this.sweep()
  }

  private sweep(): void {
    const { folder } = this
    this.unsweptBytes = 0
    if (folder !== null) ignoringFailure(() => sweep(folder, this.maxBytes - this.sweepInterval))
  }
}

/** The entry's name, so that a whole entry under another's name is refused, and a checksum. */
function header(path: string, payload: Content): string {
  return path.slice(-NAME_LENGTH) + digest('sha1', payload)
}

function joined(start: string, rest: Content): Content {
  return typeof rest === 'string' ? start + rest : Buffer.concat([Buffer.from(start), rest])
}

function ignoringFailure<T>(run: () => T): T | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}
