import { type Problem, toProblem } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { raisedInRuby } from '@pupcat/ruby'
import type { Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import type { MockInPlay } from './mock-in-play.ts'

// The answers that `Answer.unpack` reads.

export function fine(value: Value): Value[] {
  return [true, value]
}

export function mockInPlay({ method, functions }: MockInPlay): Value[] {
  return [false, 'mock', method, functions.map((pair) => [...pair])]
}

/**
 * For a compile that failed. Where Puppet would have gone on, a spec must not take this for the error that it expects:
 * the example is pending if pupcat lacks something, and fails if a limit or the configuration is at fault.
 */
export function refusal({ code, message, hint, rubyClass, rubyMessage }: Problem): Value[] {
  const whole = hint ? `${message}. ${hint}` : message
  if (code === 'UNSUPPORTED' || code === 'NOT_ALLOWED') return [false, 'unsupported', whole]
  if (rubyClass === undefined || rubyMessage === undefined) return [false, 'fatal', whole]
  return [false, rubyClass, rubyMessage]
}

/** For a function that the spec called itself, whose error nothing wraps. */
export function refusalOfCall(error: PuppetError): Value[] {
  return refusal({ ...toProblem(error), ...raisedInRuby(error) })
}

export function refusalOfAgent({ message, place }: Problem): Value[] {
  const where = place?.file ? ` (file: ${place.file}, line: ${place.line})` : ''
  return [false, 'Puppet::ResourceError', message + where]
}

/** Reads what `Callbacks.call` gives. What the spec's block raised goes on through the compiler. */
export function valueOfBlock(answer: Value): Value {
  const [isFine, value = null, message] = listOf(answer)
  if (isFine) return value
  const error = new PuppetError('RUBY_ERROR', textOf(message))
  error.raisedClass = textOf(value)
  throw error
}
