import { PAGE_BYTES } from './wasm-module.ts'

/** A copy of a machine's memory between calls. Most pages are all zero, and share one copy. */
export class Snapshot {
  readonly size: number
  private readonly pages: Buffer[]

  constructor(memory: WebAssembly.Memory) {
    const zeros = Buffer.alloc(PAGE_BYTES)
    this.size = memory.buffer.byteLength
    this.pages = Array.from({ length: this.size / PAGE_BYTES }, (_, index) => {
      const page = pageOf(memory, index)
      return page.equals(zeros) ? zeros : Buffer.from(page)
    })
  }

  /** `memory` is no larger than the snapshot. Pages that are already right are not written, and so cost no real memory. */
  restore(memory: WebAssembly.Memory): void {
    memory.grow((this.size - memory.buffer.byteLength) / PAGE_BYTES)
    this.pages.forEach((saved, index) => {
      const page = pageOf(memory, index)
      if (!page.equals(saved)) page.set(saved)
    })
  }
}

function pageOf(memory: WebAssembly.Memory, index: number): Buffer {
  return Buffer.from(memory.buffer, index * PAGE_BYTES, PAGE_BYTES)
}
