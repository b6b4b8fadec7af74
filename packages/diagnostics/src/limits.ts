import { getHeapStatistics } from 'node:v8'
import { PuppetError } from './puppet-error.ts'
import type { Place } from './source.ts'

/** Bounds that stop runaway input. Each is far above what real sites use. */
export interface Limits {
  /** Bytes in one file that is read. */
  readonly fileBytes: number
  /** Depth of brackets in source text, and of collections in data. */
  readonly nesting: number
  /** Depth of calls to functions, templates and classes. */
  readonly recursion: number
  /** Values that the aliases of one YAML file may expand to. */
  readonly yamlExpansion: number
  /** Characters in one string, or elements in one collection. */
  readonly valueSize: number
  /** Resources in one catalog. */
  readonly resources: number
  /** Wall-clock time for one node. */
  readonly seconds: number
  /** Megabytes of heap in the thread that compiles. */
  readonly memory: number
}

export const DEFAULT_LIMITS: Limits = {
  fileBytes: 64 * 1024 * 1024,
  nesting: 200,
  recursion: 400,
  yamlExpansion: 1_000_000,
  valueSize: 32 * 1024 * 1024,
  resources: 250_000,
  seconds: 60,
  memory: 1400,
}

/** `what` reads as the start of a sentence: "The catalog has too many resources". */
export function limitError(limits: Limits, name: keyof Limits, what: string, place?: Place): PuppetError {
  return new PuppetError('LIMIT', `${what} (the limit is ${limits[name]})`, {
    place,
    hint: `If this is intended, raise the limit with --limit ${name}=N.`,
  })
}

/** A full heap ends the whole process, so code that can run away checks now and then. One of these serves one node. */
export class MemoryWatch {
  /** What earlier nodes left outside the heap is not this node's, and may be freed at any time. */
  private leastOutsideHeap = getHeapStatistics().external_memory

  constructor(private readonly limits: Limits) {}

  /** Binary values, and long strings that were made from bytes, lie outside the heap. */
  check(): void {
    const { used_heap_size: heap, external_memory: outsideHeap } = getHeapStatistics()
    this.leastOutsideHeap = Math.min(this.leastOutsideHeap, outsideHeap)
    if (heap + outsideHeap - this.leastOutsideHeap > this.limits.memory * 2 ** 20) {
      throw limitError(this.limits, 'memory', 'The compile needs too many megabytes of memory')
    }
  }
}
