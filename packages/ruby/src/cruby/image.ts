import { PAGE_BYTES } from './wasm-module.ts'

/** The image knows these mounts, and no others. CRuby has a /usr of its own, which the longer name hides. */
export const MOUNTS: readonly string[] = ['/', '/usr/']

/** The image is made in a memory filled with this byte. Where it remains, Ruby has stored nothing. */
export const UNWRITTEN = 0xa5

/** The C stack lies at the bottom of the memory, and holds nothing between calls. */
const STACK_BYTES = 16 * 1024 * 1024
const BLOCK_BYTES = 512
const PAIR_BYTES = 8
/** Most of what is written is zeros. A page of them is stored as a run with no bytes. */
const ZERO_PAGE_MARK = 0

/**
 * The memory of a CRuby that has booted, and in which no module's code has run. It leaves out what nothing has written,
 * as C reads no such byte before it writes it: what an earlier node left there is never seen.
 */
export class Image {
  readonly memoryBytes: number
  /** The address of Pupcat::Frame::MAILBOX. */
  readonly mailbox: number
  private readonly runs: { readonly address: number; readonly bytes: Uint8Array }[] = []

  constructor(file: Buffer) {
    this.memoryBytes = file.readUInt32LE(0)
    this.mailbox = file.readUInt32LE(4)
    for (let at = PAIR_BYTES; at < file.length; ) {
      const end = at + PAIR_BYTES + file.readUInt32LE(at + 4)
      this.runs.push({ address: file.readUInt32LE(at), bytes: file.subarray(at + PAIR_BYTES, end) })
      at = end
    }
  }

  static fileOf(memory: Buffer, mailbox: number): Buffer {
    const unwritten = Buffer.alloc(BLOCK_BYTES, UNWRITTEN)
    const zeros = Buffer.alloc(PAGE_BYTES)
    const parts = [pair(memory.length, mailbox)]
    let start = STACK_BYTES
    for (let at = start; at <= memory.length; ) {
      const isZeroPage = zeros.equals(memory.subarray(at, at + PAGE_BYTES))
      const isLeftOut = isZeroPage || at === memory.length || unwritten.equals(memory.subarray(at, at + BLOCK_BYTES))
      if (isLeftOut && at > start) parts.push(pair(start, at - start), memory.subarray(start, at))
      if (isZeroPage) parts.push(pair(at, ZERO_PAGE_MARK))
      at += isZeroPage ? PAGE_BYTES : BLOCK_BYTES
      if (isLeftOut) start = at
    }
    return Buffer.concat(parts)
  }

  /** `memory` is no larger than the image's. */
  restore(memory: WebAssembly.Memory): void {
    const missing = this.memoryBytes - memory.buffer.byteLength
    const isNew = missing > 0
    if (isNew) memory.grow(missing / PAGE_BYTES)
    const target = Buffer.from(memory.buffer)
    const zeros = Buffer.alloc(PAGE_BYTES)
    for (const { address, bytes } of this.runs) {
      if (bytes.length !== ZERO_PAGE_MARK) target.set(bytes, address)
      // A page that is never written costs no real memory.
      else if (!isNew && !zeros.equals(target.subarray(address, address + PAGE_BYTES))) target.set(zeros, address)
    }
  }
}

function pair(first: number, second: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(first, second).buffer)
}
