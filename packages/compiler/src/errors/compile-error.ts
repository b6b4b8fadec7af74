import type { ErrorCode } from '@pupcat/diagnostics'
import { type FormatOptions, formatProblem } from './format-problem.ts'
import type { LogRecord } from './logging.ts'
import { type Problem, type SourcePlace, toProblem } from './problem.ts'

/** Every failure of the API: a mistake in code, data or options, or a limit that was reached. */
export class CompileError extends Error implements Problem {
  override readonly name = 'CompileError'
  readonly code: ErrorCode
  readonly place: SourcePlace | undefined
  readonly hint: string | undefined
  readonly related: Problem['related']
  readonly callStack: Problem['callStack']
  readonly more: Problem['more']
  readonly rubyClass: Problem['rubyClass']
  readonly rubyMessage: Problem['rubyMessage']
  /** The node that was being compiled, if any. */
  readonly node: string | undefined
  /** What the code logged before it failed. */
  readonly logs: readonly LogRecord[]

  constructor(
    problem: Pick<Problem, 'code' | 'message'> & Partial<Problem>,
    context: { node?: string | undefined; logs?: readonly LogRecord[] } = {},
  ) {
    super(problem.message)
    this.code = problem.code
    this.place = problem.place
    this.hint = problem.hint
    this.related = problem.related ?? []
    this.callStack = problem.callStack ?? []
    this.more = problem.more
    this.rubyClass = problem.rubyClass
    this.rubyMessage = problem.rubyMessage
    this.node = context.node
    this.logs = context.logs ?? []
  }

  /** Whatever was thrown, as a CompileError. */
  static from(error: unknown, node?: string): CompileError {
    return error instanceof CompileError ? error : new CompileError(toProblem(error), { node })
  }

  /** The message with its code frame, hint and call stack. */
  format(options?: FormatOptions): string {
    return formatProblem(this, options)
  }

  toJSON(): Problem {
    const { code, message, place, hint, related, callStack, more, rubyClass, rubyMessage } = this
    return { code, message, place, hint, related, callStack, more, rubyClass, rubyMessage }
  }
}

/** Runs the body of a public function, so that only CompileErrors come out of it. */
export function withCompileErrors<T>(run: () => T, node?: string): T {
  try {
    return run()
  } catch (error) {
    throw CompileError.from(error, node)
  }
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new CompileError({ code: 'ABORTED', message: 'The work was cancelled' })
}
