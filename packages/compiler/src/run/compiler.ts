import { join } from 'node:path'
import { type Limits, limitError } from '@pupcat/diagnostics'
import { Evaluator, type NodeRequest, type NodeResult } from '@pupcat/evaluator'
import { Layout, type Reads, type WatchedPath } from '@pupcat/loader'
import type { PType } from '@pupcat/types'
import { CompileError } from '../errors/compile-error.ts'
import type { LogRecord } from '../errors/logging.ts'
import { toLogRecord } from '../errors/logging.ts'
import { withShownPlaces } from '../errors/shown-places.ts'
import { isObserved } from '../files/activity.ts'
import { confined } from '../files/is-inside.ts'
import { emptyCatalogWarning } from '../nodes/empty-catalog.ts'
import type { CompileOptions } from '../nodes/options.ts'
import { DEFAULT_NODE } from '../nodes/options.ts'
import type { NodeFacts } from '../nodes/request.ts'
import { buildRequest } from '../nodes/request.ts'
import { codeTrees } from '../settings/code-trees.ts'
import type { CompilerSettings } from '../settings/settings.ts'
import type { ValueContext } from '../values/convert.ts'
import type { NodeRecord, Prepared, SiteTexts } from './node-record.ts'
import { announcingReads, compileObserved } from './observed.ts'
import type { Outcome } from './outcome.ts'
import type { CRubyUse } from './profile.ts'
import type { Loaded, Shelf } from './shelf.ts'
import { TIMED_OUT, TimeLimit } from './time-limit.ts'

/** What one node is given from outside the code, as a Puppet server gives it to its compiler. */
export interface Surroundings {
  /** `isWholeSite` is false for a piece of code on its own. */
  facts(isWholeSite: boolean, warn: (message: string) => void): NodeFacts
  /** Adds what a classifier says, stubs and other nodes' exports. */
  complete(request: NodeRequest): NodeRequest
  /** What `complete` went by, for the node's record. */
  texts(): SiteTexts
  /** Throws what an agent would refuse in the catalog. */
  check(result: Evaluated): void
  /** Is told how the node's code and checks came out, whether they failed or not. */
  ended?(record: NodeRecord, outcome: Outcome<unknown>): void
}

/** A node that compiled, with the evaluator's own catalog, value and observations, and what it was made from. */
export type Evaluated = Extract<NodeResult, { error: undefined }> & {
  readonly compiler: Compiler
  readonly surroundings: Surroundings
  readonly request: NodeRequest
  readonly record: NodeRecord
}

/** Makes of a node whatever the caller keeps. It runs within the node's time limit. */
export type Finish<T> = (result: Evaluated) => T

/** Says how to get a module that is missing. */
type InstallAdvice = (settings: CompilerSettings, layout: Layout, module: string | undefined) => string | undefined

/** Compiles the nodes of one environment, one at a time. */
export class Compiler implements ValueContext {
  private parts: Loaded | undefined = undefined
  private wasInterrupted = false

  constructor(
    readonly settings: CompilerSettings,
    private readonly timeLimit: TimeLimit = new TimeLimit(settings.evaluator.limits.seconds),
    private readonly shelf?: Shelf,
    private readonly advise?: InstallAdvice,
  ) {}

  /** Do not keep this, or `evaluator`: both are replaced after a node runs out of time. */
  get layout(): Layout {
    return this.open().layout
  }

  get evaluator(): Evaluator {
    return this.open().evaluator
  }

  get limits(): Limits {
    return this.settings.evaluator.limits
  }

  /** Refuses a path of the repository that a link takes outside it, and outside what the user allowed. */
  confined(path: string): string {
    return confined(path, this.settings.root, this.settings.layout.allowRead)
  }

  resolveType(text: string): PType {
    return this.evaluator.resolveType(text)
  }

  /** Never throws. `extra` adds to the request that `options` make. */
  evaluate<T>(
    options: CompileOptions,
    surroundings: Surroundings,
    finish: Finish<T>,
    extra?: Partial<NodeRequest>,
  ): Outcome<T> {
    const node = options.node ?? DEFAULT_NODE
    const logs: LogRecord[] = []
    const warn = (message: string): void => void logs.push({ level: 'warning', message, node })
    let cruby: readonly CRubyUse[] | undefined
    /** Unset while `finish` runs: what fails there is the caller's own work. */
    let record: NodeRecord | undefined
    let outcome: Outcome<T>
    if (!this.settings.sharing) this.parts = undefined
    try {
      const value = this.recording((reads) => {
        const prepared = this.prepare(options, surroundings, warn)
        const request = { ...prepared.request, ...extra }
        const result = isObserved()
          ? compileObserved(this.evaluator, request)
          : { ...this.evaluator.compile(request), request }
        for (const entry of result.logs) logs.push(toLogRecord(entry, node, this.layout))
        cruby = result.cruby
        const own = {
          ...prepared,
          ...surroundings.texts(),
          request,
          settings: this.settings,
          reads,
          asked: result.asked,
        }
        record = own
        if (result.error) throw result.error
        const emptiness = emptyCatalogWarning(result.catalog, request, this.layout)
        if (emptiness) warn(emptiness)
        const evaluated = { ...result, compiler: this, surroundings, record }
        if (options.check) surroundings.check(evaluated)
        record = undefined
        const value = finish(evaluated)
        record = own
        return value
      })
      outcome = { node, logs, cruby, value }
    } catch (error) {
      outcome = { node, logs, cruby, problem: withShownPlaces(CompileError.from(error).toJSON(), this.parts?.layout) }
    }
    if (record) surroundings.ended?.(record, outcome)
    return outcome
  }

  /** A node's request, with all that its site adds. It runs no code. */
  prepare(options: CompileOptions, surroundings: Surroundings, tell?: (warning: string) => void): Prepared {
    const warnings: string[] = []
    const warn = (message: string): void => {
      warnings.push(message)
      tell?.(message)
    }
    let found: NodeFacts | undefined
    const own = buildRequest(this.settings, this, options, (isWholeSite) => {
      found = surroundings.facts(isWholeSite, warn)
      return found
    })
    return { request: surroundings.complete(own), warnings, factsFile: found?.file }
  }

  withinTimeLimit<T>(work: () => T): T {
    const { layout, watchedPaths } = this.settings
    const result = this.timeLimit.run(() =>
      isObserved()
        ? announcingReads(this.layout, [join(layout.directory, 'environment.conf'), ...watchedPaths], work)
        : work(),
    )
    if (result !== TIMED_OUT) return result
    const error = limitError(this.limits, 'seconds', 'The node took too many seconds to compile')
    this.parts?.evaluator.explainInterruption(error)
    this.parts = undefined
    this.wasInterrupted = true
    throw error
  }

  /** Writes what the disk cache still holds in memory. The compiler stays usable. */
  flush(): void {
    this.parts?.layout.cache.close()
  }

  /** For another environment, on the same thread. */
  withSettings(settings: CompilerSettings): Compiler {
    return new Compiler(settings, this.timeLimit, this.shelf, this.advise)
  }

  /** Leaves all that it has loaded to a later compiler. */
  shelve(): void {
    if (this.parts) this.shelf?.put(this.parts)
    this.parts = undefined
  }

  /** Where an edit can change something that it has read. */
  watchedPaths(): WatchedPath[] {
    const known = this.parts ? this.parts.layout.watchedPaths() : []
    const isComplete = known !== undefined && this.settings.sharing && !this.wasInterrupted
    return isComplete ? known : [...(known ?? []), ...codeTrees(this.settings)]
  }

  /** Runs one node's work within the time limit, with the `Reads` that it fills. */
  private recording<T>(work: (reads: Reads) => T): T {
    return this.withinTimeLimit(() => {
      const { layout } = this
      const reads = layout.tracker.newReads()
      return layout.record(reads, () => work(reads))
    })
  }

  private open(): Loaded {
    if (this.settings.sharing) this.parts ??= this.shelf?.take(this.settings)
    if (this.parts) return this.parts
    const { settings, advise } = this
    const layout = new Layout(settings.layout, advise?.bind(undefined, settings))
    this.parts = { layout, evaluator: new Evaluator(layout, this.settings.evaluator) }
    return this.parts
  }
}
