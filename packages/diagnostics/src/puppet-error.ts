import type { ErrorCode } from './error-codes.ts'
import type { Place } from './source.ts'

/** One step of the Puppet-level call stack: what was entered, and from where. */
export interface CallFrame {
  /** Such as `class apache`, `Apache::Vhost[www]`, `function merge` or `template apache/vhost.erb`. */
  readonly name: string
  readonly place: Place | undefined
}

/** Another place that explains an error, such as the first of two declarations. */
export interface RelatedPlace {
  readonly label: string
  readonly place: Place
}

/** An error as Ruby would rescue it. */
export interface RubyError {
  readonly rubyClass: string
  readonly rubyMessage: string
}

export interface ErrorDetails {
  readonly place?: Place | undefined
  /** Advice on a line of its own: a "did you mean", where we looked, the flag that helps. */
  readonly hint?: string | undefined
  readonly related?: readonly RelatedPlace[] | undefined
}

/**
 * A mistake in the user's input. Code that knows no place throws without one, and the
 * evaluator adds the place and the call frames as the error passes through it.
 */
export class PuppetError extends Error {
  place: Place | undefined
  hint: string | undefined
  readonly related: RelatedPlace[]
  /** Innermost first. */
  readonly frames: CallFrame[] = []
  /** Other mistakes that were found in the same step. */
  readonly more: PuppetError[] = []
  /** The class of the exception, if this is one that a module's Ruby raised. */
  raisedClass: string | undefined = undefined
  /** What Puppet would raise from the compile that this error ended. */
  inPuppet: RubyError | undefined = undefined

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message)
    this.place = details.place
    this.hint = details.hint
    this.related = [...(details.related ?? [])]
  }
}

/** A name that nothing defines, for callers that treat one name differently from the rest. */
export class UnknownNameError extends PuppetError {
  constructor(
    code: ErrorCode,
    readonly unknownName: string,
    message: string,
    details?: ErrorDetails,
  ) {
    super(code, message, details)
  }
}

/** A syntax error at the end of the text, for which Puppet gives no line. */
export class UnexpectedEndError extends PuppetError {}

/** Throws the first of the errors, if there is one, with the rest along. */
export function throwAll([first, ...rest]: readonly PuppetError[]): void {
  if (!first) return
  first.more.push(...rest)
  throw first
}

/** Gives a PuppetError that has no place yet this one. Returns what it was given, for `throw`. */
export function locate(error: unknown, place: Place | undefined): unknown {
  if (error instanceof PuppetError) error.place ??= place
  return error
}

/** The result of `work`, or undefined if it throws a PuppetError. For input whose faults are reported elsewhere, or do not matter. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof PuppetError) return undefined
    throw error
  }
}
