import { type ErrorCode, type ErrorDetails, type Place, PuppetError } from '@pupcat/diagnostics'
import type { ValidationRule } from './rules.ts'

export type Severity = 'error' | 'warning'

interface Labels {
  /** The default is the error's code. */
  readonly rule?: ValidationRule | undefined
  /** What it is about, if it is reported only at the first place that shows it. */
  readonly subject?: string | undefined
}

export interface Finding extends Labels {
  readonly severity: Severity
  readonly error: PuppetError
}

/** What is wrong with one file. */
export class Findings {
  readonly all: Finding[] = []

  /**
   * The severity of a mistake that Puppet compiles in spite of, such as a duplicate key: an error in the user's own
   * code, and a warning in a module that they only installed.
   */
  readonly tolerated: Severity

  constructor(isInstalled: boolean) {
    this.tolerated = isInstalled ? 'warning' : 'error'
  }

  add(
    severity: Severity,
    code: ErrorCode,
    message: string,
    { rule, subject, ...details }: ErrorDetails & Labels = {},
  ): void {
    this.all.push({ severity, rule, subject, error: new PuppetError(code, message, details) })
  }

  addErrors(errors: readonly PuppetError[], severity: Severity = 'error', rule?: ValidationRule): void {
    for (const error of errors) this.all.push({ severity, rule, error })
  }

  /** Records what `work` throws, and gives undefined then. `placeOf` is for work that knows no place. */
  attempt<T>(work: () => T, placeOf?: () => Place | undefined): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      error.place = placeOf?.() ?? error.place ?? error.related.shift()?.place
      this.addErrors([error])
      return undefined
    }
  }
}
