import { type Catalog, CompileError, type Problem, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { hasMatch } from './match-value.ts'
import type { ExpectedFailure } from './types.ts'
import { paragraphs, type Verdict } from './verdict.ts'

export function toCompile(_state: MatcherState, outcome: Catalog | CompileError): Verdict {
  const fault = faultOf(outcome)
  if (!fault) return { pass: true, message: () => 'Expected it not to compile, but it did' }
  const heading = fault === outcome ? 'It does not compile:' : 'It compiles, but an agent would refuse the catalog:'
  return { pass: false, message: () => paragraphs(heading, fault.format()) }
}

export function toFailToCompile(
  state: MatcherState,
  outcome: Catalog | CompileError,
  expected: ExpectedFailure = {},
): Verdict {
  const wanted = typeof expected === 'string' || expected instanceof RegExp ? { message: expected } : expected
  const unknown = Object.keys(wanted).find((key) => !['message', 'code', 'file', 'line'].includes(key))
  if (unknown) throw new TypeError(`toFailToCompile() takes message, code, file and line, but not '${unknown}'`)
  const fault = faultOf(outcome)
  const how = Object.keys(wanted).length > 0 ? ` with ${state.utils.stringify(expected, 2, { min: true })}` : ''
  if (!fault) return { pass: false, message: () => `Expected it to fail${how}, but it compiled` }
  const pass = [fault, ...(fault.more ?? [])].some((problem) => isExpected(problem, wanted))
  return {
    pass,
    message: () => paragraphs(`Expected it ${pass ? 'not ' : ''}to fail${how}, but it gave:`, fault.format()),
  }
}

function faultOf(outcome: Catalog | CompileError): CompileError | undefined {
  if (!(outcome instanceof CompileError)) return new testSupport.Inspection(outcome).fault()
  // A mistyped option or preset says nothing about the code, so it must not pass for the expected failure.
  if (
    ['BAD_CONFIG', 'BAD_FACTS', 'UNKNOWN_ENVIRONMENT', 'INTERNAL', 'ABORTED'].includes(outcome.code) &&
    !outcome.place
  )
    throw outcome
  return outcome
}

function isExpected(
  problem: Problem,
  { message, code, file, line }: Exclude<ExpectedFailure, string | RegExp>,
): boolean {
  const path = `/${problem.place?.file}`
  return (
    (message instanceof RegExp ? hasMatch(message, problem.message) : problem.message.includes(message ?? '')) &&
    (code === undefined || code === problem.code) &&
    (file === undefined || path.endsWith(`/${file}`)) &&
    (line === undefined || line === problem.place?.line)
  )
}
