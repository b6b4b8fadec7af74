import type { Problem } from '@pupcat/compiler'
import type { Files } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import type { Failure } from '../results.ts'
import { listOf, textOf } from '../values.ts'

const FRAME = /^(.+?):(\d+)(?::|$)/
const MOST_SOURCE_LINES = 10

export function shownPath(root: string, path: string): string {
  return path.startsWith(`${root}/`) ? `.${path.slice(root.length)}` : path
}

/** Reads what `Pupcat::Spec.describe_error` gives. */
export function readFailure(described: Value | undefined, sandbox: Files, root: string): Failure {
  const [rubyClass, message, trace, comparison] = listOf(described)
  const frames = listOf(trace).map(textOf)
  const [expected, actual] = listOf(comparison).map(textOf)
  const [, file, line] = FRAME.exec(frames[0] ?? '') ?? []
  return {
    rubyClass: textOf(rubyClass),
    message: textOf(message),
    backtrace: frames.map((frame) => shownPath(root, frame)),
    source: file === undefined ? undefined : statementAt(sandbox.text(file) ?? '', Number(line)),
    comparison: expected === undefined || actual === undefined ? undefined : [expected, actual],
  }
}

export function failureOfProblem({ code, message, hint }: Problem): Failure {
  return { rubyClass: code, message: hint ? `${message}\n${hint}` : message, backtrace: [] }
}

/** The line, and those after it that go on with its call: they are indented more, or close its brackets. */
function statementAt(text: string, line: number): string | undefined {
  const [first, ...rest] = text.split(/\r?\n/).slice(line - 1, line - 1 + MOST_SOURCE_LINES)
  if (first === undefined) return undefined
  const indent = first.search(/\S/)
  const end = rest.findIndex((next) => next.search(/\S/) <= indent && !/^\s*[).\]]/.test(next))
  return [first, ...rest.slice(0, end < 0 ? undefined : end)].map((part) => part.slice(indent)).join('\n')
}
