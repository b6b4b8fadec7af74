import type { LogRecord, NodeNews, Outcome } from '@pupcat/compiler'
import { CompileError, sendLogs, throwIfAborted, withCompileErrors } from '@pupcat/compiler'
import type { NodeOptions } from './nodes/options.ts'
import { checkNodeOptions } from './nodes/options.ts'
import type { EnvironmentOptions } from './settings/options.ts'
import type { Settings } from './settings/settings.ts'
import { Site } from './site.ts'
/** A site as one caller has opened it, with that caller's listeners. The features work on this. */
export class Workspace {
  readonly site: Site
  readonly signal: AbortSignal | undefined

  constructor(
    settings: Settings,
    private readonly listeners: Pick<EnvironmentOptions, 'logger' | 'onCRuby' | 'signal'>,
  ) {
    this.site = new Site(settings)
    this.signal = listeners.signal
  }

  /** The first step of whatever takes a node's options from a caller. */
  admit(options: NodeOptions, subject: string): void {
    withCompileErrors(() => checkNodeOptions(options, subject))
    throwIfAborted(this.signal)
    throwIfAborted(options.signal)
  }

  log(records: readonly LogRecord[]): void {
    sendLogs(this.listeners.logger, records)
  }

  /** For what must not go unseen: with no logger, it is a warning of the process, which Node prints. */
  warnAloud(message: string): void {
    if (this.listeners.logger) this.log([{ level: 'warning', message }])
    else process.emitWarning(message, 'PupcatWarning')
  }

  announce({ node, logs, cruby }: NodeNews): void {
    this.log(logs)
    if (cruby?.length) this.listeners.onCRuby?.(node, cruby)
  }

  /** The last step: tells the listeners, and gives the value or throws the CompileError. */
  settle<T>(outcome: Outcome<T>): T {
    this.site.flush()
    this.announce(outcome)
    if (outcome.problem) throw new CompileError(outcome.problem, outcome)
    return outcome.value
  }
}
