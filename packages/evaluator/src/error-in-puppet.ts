// The class and the whole text that Puppet gives an error of a compile. RSpec suites match on both.
import type { ErrorCode, Place, PuppetError, RubyError } from '@pupcat/diagnostics'
import type { Call } from './call-stack.ts'
import { LAST_PHASE } from './phases.ts'

const PARSE_CODES: readonly ErrorCode[] = ['SYNTAX', 'REMOVED_SYNTAX', 'ENCODING', 'BAD_MODULE']
const HIERA_CODES: readonly ErrorCode[] = ['BAD_DATA', 'BAD_CONFIG', 'LOOKUP_FAILED', 'LOOKUP_NOT_FOUND']
/** Puppet finds these after the code has run, or in its own bookkeeping, and so names no expression. */
const PLAIN_CODES: readonly ErrorCode[] = ['DUPLICATE_DEFINITION', 'UNKNOWN_NODE']
/** These are no StandardErrors, so Puppet lets them pass as they are. */
const UNRESCUED_CLASSES: readonly string[] = ['LoadError', 'SyntaxError', 'NotImplementedError']

/** For a site manifest that does not parse. */
export function parseErrorInPuppet({ message, place }: PuppetError, node: string, environment: string): RubyError {
  const rubyMessage = `Could not parse for environment ${environment}: ${message}${cite(place)} on node ${node}`
  return { rubyClass: 'Puppet::ParseErrorWithIssue', rubyMessage }
}

/** `calls` were under way when the error was thrown, outermost first. */
export function errorInPuppet(error: PuppetError, calls: readonly Call[], node: string): RubyError {
  const { code, message, place, raisedClass } = error
  const raised = (rubyClass: string, text: string): RubyError => ({ rubyClass, rubyMessage: `${text} on node ${node}` })
  if (raisedClass && UNRESCUED_CLASSES.includes(raisedClass)) return { rubyClass: raisedClass, rubyMessage: message }
  if (HIERA_CODES.includes(code)) return raised('Puppet::DataBinding::LookupError', message)
  if (!place || PLAIN_CODES.includes(code) || calls[0]?.name === LAST_PHASE) {
    return raised('Puppet::Error', message + cite(place, false))
  }
  const culprit = callAtFault(error, calls)
  if (!culprit && PARSE_CODES.includes(code)) return raised('Puppet::ParseErrorWithIssue', message + cite(place))
  const text = culprit
    ? `Error while evaluating ${expressionOf(culprit)}, ${message}${cite(culprit.place, culprit.kind !== 'define')}`
    : message + cite(place)
  return raised('Puppet::PreformattedError', `Evaluation Error: ${text}`)
}

/** The function call or resource statement that failed as a whole. None, where an expression inside it did. */
function callAtFault({ code, place }: PuppetError, calls: readonly Call[]): Call | undefined {
  // A class runs within the `include` or statement that declares it, and that is what Puppet names.
  const call = calls.findLast((call) => call.place !== undefined && call.kind !== 'class')
  const isOfTemplate = calls.at(-1)?.kind === 'template' && [...PARSE_CODES, 'RUBY_ERROR'].includes(code)
  const isThere = call?.place?.source === place?.source && call?.place?.at === place?.at
  return isOfTemplate || isThere || code === 'DUPLICATE_RESOURCE' ? call : undefined
}

function expressionOf({ kind, hasReceiver }: Call): string {
  if (kind !== 'function') return 'a Resource Statement'
  return hasReceiver ? 'a Method call' : 'a Function Call'
}

function cite(place: Place | undefined, withColumn = true): string {
  if (!place) return ''
  const file = place.file === null ? '' : `file: ${place.file}, `
  return ` (${file}line: ${place.line}${withColumn ? `, column: ${place.column}` : ''})`
}
