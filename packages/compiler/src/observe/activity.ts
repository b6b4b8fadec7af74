import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel'
import { join } from 'node:path'
import type { NodeRequest, NodeResult } from '@pupcat/evaluator'
import type { Engine } from '../environment/engine.ts'

const CHANNEL = 'pupcat:activity'
const TAKEN_OVER = 'taken over'

/** What tests and snapshots use where the caller gives no clock or seed, so that every run gives the same catalog. */
export const FIXED_TIME = 1_735_689_600_000
export const FIXED_SEED = 0

/** What every environment on this thread tells a test runner. Nothing is recorded until one listens. */
export interface Activity {
  /** Paths that were read, listed or looked for. */
  readonly reads?: Iterable<string>
  readonly reached?: Iterable<{
    readonly kind: string
    readonly place: { readonly file: string | null; readonly at: number }
    readonly branch: number
  }>
}

/** What a compile under test leaves behind, for the checks that a matcher may ask for later. */
export interface Origin {
  readonly engine: Engine
  readonly request: NodeRequest
  readonly result: NodeResult
}

/** Takes over from any earlier listener, since a test runner may load its set-up again for each file. */
export function listen(listener: (activity: Activity) => void): void {
  const receive = (message: unknown): void => {
    if (message === TAKEN_OVER) unsubscribe(CHANNEL, receive)
    else listener(message as Activity)
  }
  channel(CHANNEL).publish(TAKEN_OVER)
  subscribe(CHANNEL, receive)
}

export function isObserved(): boolean {
  return channel(CHANNEL).hasSubscribers
}

export function announce(activity: Activity): void {
  channel(CHANNEL).publish(activity)
}

/** Runs `work`, and announces what it read, whether it fails or not. */
export function announcingReads<T>(engine: Engine, work: () => T): T {
  if (!isObserved()) return work()
  const { layout, factsDirectory, root } = engine.settings
  announce({ reads: [join(layout.directory, 'environment.conf'), join(root, 'pupcat.yaml'), factsDirectory] })
  const { reads } = engine.layout
  const tracked = reads.track((): { value: T } | { error: unknown } => {
    try {
      return { value: work() }
    } catch (error) {
      return { error }
    }
  })
  // Whoever tracks reads around this must see them too.
  reads.charge(tracked.reads)
  announce({ reads: [...reads.shared, ...tracked.reads] })
  if ('error' in tracked.result) throw tracked.result.error
  return tracked.result.value
}

/** Compiles a node, and announces the parts of manifests that it reached. */
export function compileObserved(engine: Engine, given: NodeRequest): NodeResult & { readonly origin?: Origin } {
  if (!isObserved()) return engine.evaluator.compile(given)
  const { now = FIXED_TIME, seed = FIXED_SEED } = given
  const request = { ...given, now, seed, observe: { ...given.observe, coverage: true } }
  const result = engine.evaluator.compile(request)
  announce({ reached: result.coverage ?? [] })
  return { ...result, origin: { engine, request, result } }
}
