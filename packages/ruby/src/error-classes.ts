import { type ErrorCode, PuppetError } from '@pupcat/diagnostics'

/** Errors that Ruby cannot rescue, since going on would give a catalog that Puppet would not. */
const FINAL_CODES: readonly ErrorCode[] = ['LIMIT', 'NOT_ALLOWED', 'UNSUPPORTED', 'ABORTED', 'INTERNAL']
const MISUSE_CODES: readonly ErrorCode[] = ['BAD_ARGUMENTS', 'UNKNOWN_FUNCTION', 'UNKNOWN_VARIABLE']

/** The class that Ruby sees for something that Puppet code threw. Undefined when Ruby cannot rescue it. */
export function rubyClassOf(error: unknown): string | undefined {
  if (typeof error === 'object' && error !== null && 'name' in error && error.name === 'break') return 'StopIteration'
  if (!(error instanceof PuppetError) || FINAL_CODES.includes(error.code)) return undefined
  if (error.code === 'LOOKUP_NOT_FOUND') return 'Puppet::DataBinding::LookupError'
  if (error.code === 'TYPE_MISMATCH') return 'Puppet::Pops::Types::TypeAssertionError'
  return MISUSE_CODES.includes(error.code) && error.place === undefined ? 'ArgumentError' : 'Puppet::ParseError'
}
