import { createHash, type Hash } from 'node:crypto'
import { closeSync, openSync, rmSync, writeSync } from 'node:fs'
import { dirname } from 'node:path'
import { completeAndMove, temporaryPath, writeError } from './write-atomically.ts'

/** Small enough for a block to stay in the processor's cache until it is written. */
const BLOCK_BYTES = 16_384
/** One UTF-16 unit is at most three bytes of UTF-8. */
const MOST_BYTES_A_UNIT = 3

interface OpenFile {
  readonly descriptor: number
  readonly temporary: string
  readonly hash: Hash | undefined
}

/** A file that is written piece by piece, and ends up whole or unchanged. Its folder must exist. */
export class StreamedFile {
  private open: OpenFile | undefined = undefined
  private length = 0

  /** Files that are written one after another can share `memory`. */
  constructor(
    private readonly path: string,
    private memory: Buffer = StreamedFile.newMemory(),
    private readonly isDigested: boolean = false,
  ) {}

  static newMemory(): Buffer {
    return Buffer.allocUnsafeSlow(64 * BLOCK_BYTES)
  }

  write(text: string): void {
    const needed = this.length + text.length * MOST_BYTES_A_UNIT
    if (needed > this.memory.length) this.memory = Buffer.concat([this.memory.subarray(0, this.length)], needed)
    this.length += this.memory.write(text, this.length)
    if (this.length >= BLOCK_BYTES) this.send(this.length - (this.length % BLOCK_BYTES))
  }

  /** Puts what was written in the place of the file. Gives its SHA-256, if that was asked for. */
  finish(): string | undefined {
    const { descriptor, temporary, hash } = this.send(this.length)
    this.open = undefined
    completeAndMove(temporary, this.path, () => closeSync(descriptor))
    return hash?.digest('hex')
  }

  /** Drops what was written. It may then be written anew. */
  discard(): void {
    const { open } = this
    this.open = undefined
    this.length = 0
    if (!open) return
    closeSync(open.descriptor)
    rmSync(open.temporary, { force: true })
  }

  private send(count: number): OpenFile {
    try {
      this.open ??= create(temporaryPath(dirname(this.path)), this.isDigested)
      this.open.hash?.update(this.memory.subarray(0, count))
      for (let done = 0; done < count; ) {
        done += writeSync(this.open.descriptor, this.memory, done, Math.min(BLOCK_BYTES, count - done))
      }
    } catch (error) {
      this.discard()
      throw writeError(this.path, error)
    }
    this.memory.copyWithin(0, count, this.length)
    this.length -= count
    return this.open
  }
}

function create(temporary: string, isDigested: boolean): OpenFile {
  return { descriptor: openSync(temporary, 'wx'), temporary, hash: isDigested ? createHash('sha256') : undefined }
}
