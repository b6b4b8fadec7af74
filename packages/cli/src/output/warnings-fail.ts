import type { LogRecord, Problem } from '@pupcat/api'
import { count } from './text.ts'

const REMARKS = ['debug', 'info', 'notice']

/** The failure that `--fail-on warning` makes of a node's log, if that holds a warning or worse. */
export function warningFailure(logs: readonly LogRecord[]): Problem | undefined {
  const [first, ...more] = logs.filter(({ level }) => !REMARKS.includes(level))
  if (!first) return undefined
  const { message, file = null, line, column = 1 } = first
  return {
    code: 'WARNING',
    message,
    place: line === undefined ? undefined : { file, line, column },
    hint: `--fail-on warning makes this a failure${more.length > 0 ? `, as it does ${count(more.length, 'more warning')}` : ''}.`,
    related: [],
    callStack: [],
  }
}
