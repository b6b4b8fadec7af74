import type { LogLevel, LogRecord, Problem, SourcePlace } from '@pupcat/api'
import { type Logger, pino } from 'pino'
import type { Cause, Reporter } from './reporter.ts'
import type { Stream } from './stream.ts'

const LEVELS: Record<LogLevel, number> = {
  debug: 10,
  info: 20,
  notice: 30,
  warning: 40,
  err: 50,
  crit: 60,
  alert: 70,
  emerg: 80,
}

export class JsonReporter implements Reporter {
  private logger: Logger<LogLevel, true> | undefined = undefined

  constructor(private readonly stream: Stream) {}

  log({ level, message, ...fields }: LogRecord): void {
    this.write(level, message, fields)
  }

  problem({ code, message, place, hint, related, callStack, more = [] }: Problem, node?: string): void {
    this.write('err', message, {
      node,
      ...position(place),
      code,
      hint,
      related: related.map((other) => ({ label: other.label, ...position(other.place) })),
      callStack: callStack.map((frame) => ({ name: frame.name, ...position(frame.place) })),
    })
    for (const other of more) this.problem(other, node)
  }

  nodeFailed(problem: Problem, node: string): void {
    this.problem(problem, node)
  }

  causes(causes: readonly Cause[]): void {
    for (const { problem, nodes } of causes) {
      this.info(`${nodes.length} failed: ${problem.message}`, { ...position(problem.place), code: problem.code, nodes })
    }
  }

  info(message: string, fields: object = {}): void {
    this.write('info', message, fields)
  }

  edited(message: string, paths: readonly string[]): void {
    this.info(message, { edited: paths })
  }

  progress(): void {}

  private write(level: LogLevel, message: string, fields: object): void {
    this.logger ??= pino(
      {
        customLevels: LEVELS,
        useOnlyCustomLevels: true,
        level: 'debug',
        base: null,
        timestamp: false,
        formatters: { level: (label) => ({ level: label }) },
      },
      this.stream,
    )
    this.logger[level](fields, message)
  }
}

function position(place: SourcePlace | undefined): object {
  return { file: place?.file ?? undefined, line: place?.line, column: place?.column }
}
