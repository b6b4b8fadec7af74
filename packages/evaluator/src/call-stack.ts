import type { Resource } from '@pupcat/catalog'
import { type CallFrame, type Limits, limitError, MemoryWatch, type Place } from '@pupcat/diagnostics'
import type { ProfileKind, Profiler } from './observe/profiler.ts'

const CALLS_BETWEEN_CLOCK_READS = 16
const MS_BETWEEN_MEMORY_CHECKS = 20

/** Something that is entered. Call sites make theirs once. */
export interface Call {
  readonly kind: ProfileKind
  readonly name: string
  readonly place: Place | undefined
  /** The class or define whose body this is. */
  readonly resource: Resource | undefined
  /** Whether a function's call is written as `$value.name()`. */
  readonly hasReceiver?: boolean
}

interface Origin {
  readonly place: Place | undefined
  readonly frames: CallFrame[]
  /** Outermost first. */
  readonly calls: readonly Call[]
}

/**
 * The Puppet calls under way. A throw leaves its calls here, so that the error can be given its
 * place and frames once, at the top, and no call needs a `try`.
 */
export class CallStack {
  private readonly calls: Call[] = []
  /** Whoever catches a signal and goes on must `leave` to the depth that it started at. */
  depth = 0
  private readonly origins: WeakMap<Error, Origin> = new WeakMap()
  readonly memory: MemoryWatch
  private entered = 0
  private lastMemoryCheck = Date.now()

  constructor(
    private readonly limits: Limits,
    private readonly profiler: Profiler | undefined,
  ) {
    this.memory = new MemoryWatch(limits)
  }

  /** Returns the depth to hand to `leave`. */
  enter(call: Call): number {
    const depth = this.depth++
    this.calls[depth] = call
    if (depth >= this.limits.recursion) throw limitError(this.limits, 'recursion', 'Calls are nested too deeply')
    this.watchMemory()
    this.profiler?.enter(call.kind, call.name, depth)
    return depth
  }

  /** For each call, and each run of a lambda. */
  watchMemory(): void {
    if (++this.entered % CALLS_BETWEEN_CLOCK_READS !== 0) return
    const now = Date.now()
    if (now - this.lastMemoryCheck < MS_BETWEEN_MEMORY_CHECKS) return
    this.lastMemoryCheck = now
    this.memory.check()
  }

  leave(depth: number): void {
    this.depth = depth
    this.profiler?.leave(depth)
  }

  /** Leaves the calls that `thrown` has ended, for a caller that may catch it and go on, as Ruby and Hiera do. */
  unwind(depth: number, thrown: unknown): void {
    if (thrown instanceof Error && !this.origins.has(thrown)) this.origins.set(thrown, this.originOf(thrown))
    this.leave(depth)
  }

  /** The calls that were under way when this was thrown. */
  originOf(thrown: unknown): Origin {
    const known = thrown instanceof Error && this.origins.get(thrown)
    return known || { place: this.place, frames: this.frames(), calls: this.calls.slice(0, this.depth) }
  }

  /** Where the innermost call was written. */
  get place(): Place | undefined {
    for (let index = this.depth - 1; index >= 0; index--) {
      const place = this.calls[index]?.place
      if (place) return place
    }
    return undefined
  }

  /** Innermost first. A define runs long after it was declared, so the bodies that declared it follow the live calls. */
  frames(): CallFrame[] {
    const live = this.calls.slice(0, this.depth).filter(({ kind }) => kind !== 'phase')
    const frames = live.map(({ kind, name, place, resource }) => ({ name: resource?.ref ?? `${kind} ${name}`, place }))
    frames.reverse()
    for (let outer = live[0]?.resource?.container?.resource; outer?.container; outer = outer.container.resource) {
      frames.push({ name: outer.ref, place: outer.place ?? outer.includedAt })
    }
    return frames
  }
}
