import { type ErrorCode, PuppetError, type RubyError } from '@pupcat/diagnostics'

/** Errors that Ruby cannot rescue, since going on would give a catalog that Puppet would not. */
const FINAL_CODES: readonly ErrorCode[] = ['LIMIT', 'NOT_ALLOWED', 'UNSUPPORTED', 'ABORTED', 'INTERNAL']
const EVALUATION_ERROR = 'Puppet::PreformattedError'
const LEFT_PUPPET_CODE = Symbol('left Puppet code')

/** For errors that a function raises itself, though they have a place. */
const DECLARATION_CLASSES: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_RESOURCE: 'Puppet::Resource::Catalog::DuplicateResourceError',
  SYNTAX: 'Puppet::ParseErrorWithIssue',
  UNKNOWN_CLASS: 'Puppet::Error',
  UNKNOWN_TYPE: 'ArgumentError',
}
/** For errors with no place. One that has a place comes from Puppet code. */
const FUNCTION_CLASSES: Partial<Record<ErrorCode, string>> = {
  BAD_ARGUMENTS: 'ArgumentError',
  BAD_REGEXP: 'RegexpError',
  BAD_VALUE: 'ArgumentError',
  TYPE_MISMATCH: 'Puppet::Pops::Types::TypeAssertionError',
  UNKNOWN_FUNCTION: 'ArgumentError',
  UNKNOWN_VARIABLE: 'ArgumentError',
}

/** An error that Ruby sees in Puppet's words, and the user in ours. */
export class RubyVisibleError extends PuppetError {
  constructor(
    error: PuppetError,
    readonly rubyClass: string,
    readonly rubyMessage: string,
  ) {
    super(error.code, error.message, error)
  }
}

/** Puppet wraps whatever leaves Puppet code in an evaluation error, so Ruby further out no longer sees its class. */
export function noteLeavingPuppetCode(thrown: unknown): void {
  if (thrown instanceof PuppetError) Object.defineProperty(thrown, LEFT_PUPPET_CODE, { value: true })
}

/** False for an exception of Ruby's that has since been wrapped. */
export function keepsItsClass(error: PuppetError): boolean {
  return !(LEFT_PUPPET_CODE in error)
}

/** The class that Ruby sees for something that Puppet code threw. Undefined when Ruby cannot rescue it. */
export function rubyClassOf(error: unknown): string | undefined {
  if (typeof error === 'object' && error !== null && 'name' in error && error.name === 'break') return 'StopIteration'
  if (!(error instanceof PuppetError) || FINAL_CODES.includes(error.code)) return undefined
  if (error.code === 'LOOKUP_NOT_FOUND') return 'Puppet::DataBinding::LookupError'
  if (!keepsItsClass(error)) return EVALUATION_ERROR
  if (error instanceof RubyVisibleError) return error.rubyClass
  if (error.code === 'RUBY_ERROR' || error.code === 'MISSING_PARAMETER') return 'Puppet::ParseError'
  const named = DECLARATION_CLASSES[error.code] ?? (error.place ? EVALUATION_ERROR : FUNCTION_CLASSES[error.code])
  return named ?? 'Puppet::ParseError'
}

/** What Ruby would rescue from the function that threw this. Undefined when Ruby cannot rescue it. */
export function raisedInRuby(error: PuppetError): RubyError | undefined {
  const rubyClass = (keepsItsClass(error) && error.raisedClass) || rubyClassOf(error)
  return rubyClass === undefined ? undefined : { rubyClass, rubyMessage: rubyMessageOf(error) ?? error.message }
}

export function rubyMessageOf(error: unknown): string | undefined {
  return error instanceof RubyVisibleError ? error.rubyMessage : error instanceof Error ? error.message : undefined
}
