import { randomUUID } from 'node:crypto'
import { serializeCatalog, WrittenLists, writeCatalog } from '@pupcat/catalog'
import { limitError } from '@pupcat/diagnostics'
import { Evaluator, type NodeRequest, type NodeResult } from '@pupcat/evaluator'
import { Layout } from '@pupcat/loader'
import { CompileError } from '../errors/compile-error.ts'
import type { Problem } from '../errors/problem.ts'
import type { StreamedFile } from '../files/streamed-file.ts'
import { checkAsAgent } from '../nodes/check-as-agent.ts'
import { DEFAULT_NODE, type NodeOptions } from '../nodes/options.ts'
import { type CRubyUse, type Profile, toProfile } from '../nodes/profile.ts'
import { buildRequest } from '../nodes/request.ts'
import { announcingReads, compileObserved, type Origin } from '../observe/activity.ts'
import { Site } from '../site/site.ts'
import { type LogRecord, toLogRecord } from './logging.ts'
import type { Settings } from './settings.ts'
import { TIMED_OUT, TimeLimit } from './time-limit.ts'

/** A node that compiled, with the evaluator's own catalog, value and observations. */
export type Evaluated = Extract<NodeResult, { error: undefined }> & { readonly origin?: Origin }

/** What a node tells its environment's listeners, whether or not it compiled. */
export interface NodeNews {
  readonly node: string
  readonly logs: readonly LogRecord[]
  readonly cruby?: readonly CRubyUse[] | undefined
}

/** What came of one node. It is plain data when `T` is. */
export type Outcome<T> = NodeNews & {
  /** Set when it depends on more than the files that this engine read, as on other nodes' exports. */
  readonly readsIncomplete?: true
} & ({ readonly value: T; readonly problem?: undefined } | { readonly value?: undefined; readonly problem: Problem })

/** `engine` is the one that compiled the node, which a classifier may have put in another environment. */
export type Finish<T> = (result: Evaluated, engine: Engine) => T

export interface Compiled {
  /** Puppet's JSON. */
  readonly text: string
  readonly profile: Profile | undefined
  /** Only under a test runner, where nothing crosses threads. */
  readonly origin?: Origin | undefined
}

/** The working parts of an Environment. Features inside this package reach it as `environment.engine`. */
export class Engine {
  readonly site: Site
  private readonly writtenLists = new WrittenLists()
  private parts: { layout: Layout; evaluator: Evaluator } | undefined = undefined

  constructor(
    readonly settings: Settings,
    private readonly timeLimit: TimeLimit = new TimeLimit(settings.evaluator.limits.seconds),
    site?: Site,
  ) {
    this.site = site ?? new Site(this, (other) => new Engine(other, timeLimit, this.site))
  }

  /** Do not keep this, or `evaluator`: both are replaced after a node runs out of time. */
  get layout(): Layout {
    return this.open().layout
  }

  get evaluator(): Evaluator {
    return this.open().evaluator
  }

  /**
   * Evaluates one node, and gives the result to `finish`, all within the time limit. It throws only
   * `Postponed`, which is for `runFleet` to catch.
   * `extra` adds to the request that `options` make.
   */
  evaluate<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    return this.site.evaluate(options, finish, extra)
  }

  /** The part of `evaluate` that is left once the site has chosen the environment and the exports. */
  evaluateHere<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    const node = options.node ?? DEFAULT_NODE
    const logs: LogRecord[] = []
    let cruby: readonly CRubyUse[] | undefined
    try {
      const value = this.withinTimeLimit(() => {
        const request = buildRequest(this, options, (message) => logs.push({ level: 'warning', message, node }))
        const result = compileObserved(this, { ...request, ...extra })
        for (const entry of result.logs) logs.push(toLogRecord(entry, node))
        cruby = result.cruby
        if (result.error) throw result.error
        if (options.check) checkAsAgent(this, result, request)
        return finish(result, this)
      })
      return { node, logs, cruby, value }
    } catch (error) {
      return { node, logs, cruby, problem: CompileError.from(error).toJSON() }
    }
  }

  /** With `into`, the JSON replaces what that holds, and `text` is empty. */
  compile(options: NodeOptions, into?: StreamedFile): Outcome<Compiled> {
    return this.evaluate(options, (result) => {
      const stamp = { version: Math.floor(Date.now() / 1000), uuid: randomUUID() }
      into?.discard()
      if (into) writeCatalog(result.catalog, stamp, (piece) => into.write(piece), this.writtenLists)
      const text = into ? '' : serializeCatalog(result.catalog, stamp)
      return { text, profile: options.profile ? toProfile(result) : undefined, origin: result.origin }
    })
  }

  withinTimeLimit<T>(work: () => T): T {
    const { limits } = this.settings.evaluator
    const result = this.timeLimit.run(() => announcingReads(this, work))
    if (result !== TIMED_OUT) return result
    const error = limitError(limits, 'seconds', 'The node took too many seconds to compile')
    this.parts?.evaluator.explainInterruption(error)
    this.parts = undefined
    throw error
  }

  /** Writes what the disk cache still holds in memory. The engine stays usable. */
  flush(): void {
    this.parts?.layout.cache.close()
    this.site.flush()
  }

  private open(): { layout: Layout; evaluator: Evaluator } {
    if (this.parts) return this.parts
    const layout = new Layout(this.settings.layout)
    this.parts = { layout, evaluator: new Evaluator(layout, this.settings.evaluator) }
    return this.parts
  }
}
