/** One UTF-16 unit is at most three bytes of UTF-8. */
const MOST_BYTES_A_UNIT = 3

/** Collects text as UTF-8 in memory that is used again, as fresh pages for each large catalog cost more than its JSON. */
export class ByteBuffer {
  private memory = Buffer.allocUnsafeSlow(1 << 20)
  private length = 0

  clear(): void {
    this.length = 0
  }

  write(text: string): void {
    const needed = this.length + text.length * MOST_BYTES_A_UNIT
    if (needed > this.memory.length) this.memory = Buffer.concat([this.bytes()], needed + this.length)
    this.length += this.memory.write(text, this.length)
  }

  /** Good until the next `clear`. */
  bytes(): Uint8Array {
    return this.memory.subarray(0, this.length)
  }
}
