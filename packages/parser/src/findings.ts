import { type ErrorCode, type ErrorDetails, Place, PuppetError, type Source } from '@pupcat/diagnostics'
import type { Span, StaticWarning } from './ast.ts'

export function placeOf(source: Source, span: Span): Place {
  return new Place(source, span.at, span.start, span.end)
}

/** Collects what is wrong with a text that can still be parsed to its end. */
export class Findings {
  readonly errors: PuppetError[] = []
  readonly warnings: StaticWarning[] = []

  constructor(readonly source: Source) {}

  error(span: Span, message: string, details: ErrorDetails = {}, code: ErrorCode = 'INVALID_CODE'): void {
    this.errors.push(new PuppetError(code, message, { ...details, place: placeOf(this.source, span) }))
  }

  /** An error for the second of two things, which shows the first too. */
  duplicate(span: Span, first: Span, message: string): void {
    this.error(span, message, { related: [{ label: 'the first is here', place: placeOf(this.source, first) }] })
  }

  warn({ start, end, at }: Span, message: string, strict = false): void {
    this.warnings.push({ start, end, at, message, strict })
  }
}
