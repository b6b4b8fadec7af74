import type { LogRecord, NodeNews, Outcome } from '@pupcat/compiler'
import { CompileError, Shelf, sendLogs, throwIfAborted, withCompileErrors } from '@pupcat/compiler'
import type { Keeper } from './keeper.ts'
import type { NodeOptions } from './nodes/options.ts'
import { checkNodeOptions } from './nodes/options.ts'
import { withAbsolutePaths } from './settings/absolute-paths.ts'
import type { EnvironmentOptions } from './settings/options.ts'
import { resolveSettings } from './settings/settings.ts'
import { Site } from './site.ts'

/** A site as one caller has opened it, with that caller's listeners. The features work on this. */
export class Workspace {
  /** Do not keep it: `refresh` replaces it. */
  site: Site
  readonly signal: AbortSignal | undefined
  /** Set while the environment is watched. */
  keeper: Keeper | undefined = undefined
  private readonly options: EnvironmentOptions
  private readonly shelf = new Shelf()

  constructor(options: EnvironmentOptions) {
    this.site = Site.onShelf(resolveSettings(options), this.shelf)
    this.signal = options.signal
    this.options = withAbsolutePaths(options)
  }

  /** Opens the site again, around the loaded code that no edit has reached. If that fails, nothing changes. */
  refresh(): void {
    const site = Site.onShelf(resolveSettings(this.options), this.shelf)
    this.site.shelve()
    this.site = site
  }

  /** The first step of whatever takes a node's options from a caller. */
  admit(options: NodeOptions, subject: string): void {
    withCompileErrors(() => checkNodeOptions(options, subject))
    throwIfAborted(this.signal)
    throwIfAborted(options.signal)
  }

  log(records: readonly LogRecord[]): void {
    sendLogs(this.options.logger, records)
  }

  /** For what must not go unseen: with no logger, it is a warning of the process, which Node prints. */
  warnAloud(message: string): void {
    if (this.options.logger) this.log([{ level: 'warning', message }])
    else process.emitWarning(message, 'PupcatWarning')
  }

  announce({ node, logs, cruby, reused }: NodeNews): void {
    if (reused) this.options.onReuse?.(node)
    this.log(logs)
    if (cruby?.length) this.options.onCRuby?.(node, cruby)
  }

  /** The last step: tells the listeners, and gives the value or throws the CompileError. */
  settle<T>(outcome: Outcome<T>): T {
    this.site.flush()
    this.announce(outcome)
    if (outcome.problem) throw new CompileError(outcome.problem, outcome)
    return outcome.value
  }
}
