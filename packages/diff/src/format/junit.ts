import type { DiffNode, DiffReport } from '../reports/diff-report.ts'
import { ALL_THE_ROOM, changeLines, plainLine, type Room } from './change-lines.ts'
import { failureOf } from './failures.ts'
import { findingLines } from './findings.ts'
import type { Overview } from './overview.ts'
import { count, escapeMarkup, visible } from './text.ts'

/** Each node repeats its changes here, and CI servers refuse large files. */
const ROOM: Room = { ...ALL_THE_ROOM, nodes: 10, details: 10, diffLines: 20 }
const MOST_RESOURCES = 25

/** A test case for each node: one that fails to compile is an `error`, and one that changes is a `failure`. */
export function formatJunit(report: DiffReport, overview: Overview, full: boolean): string {
  const { nodes } = report
  const errors = nodes.filter(({ status }) => status === 'failed').length
  const failures = nodes.filter(({ status }) => status !== 'unchanged').length - errors
  const totals = `tests="${nodes.length}" failures="${failures}" errors="${errors}"`
  const remarks = [
    overview.summary,
    ...overview.notes,
    ...overview.ignored.map(({ rule, effect }) => `Ignoring ${rule} ${effect}`),
    ...overview.findings.flatMap((list) =>
      list.places.flatMap((place) => findingLines(place, list, ROOM).map(plainLine)),
    ),
  ]
  const cases = nodes.map((node) => {
    const start = `    <testcase classname="pupcat.diff" name="${escapeMarkup(visible(node.node))}"`
    return node.status === 'unchanged'
      ? `${start}/>`
      : `${start}>\n      ${verdict(node, report, full)}\n    </testcase>`
  })
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pupcat diff" ${totals}>`,
    `  <testsuite name="${escapeMarkup(overview.title)}" ${totals}>`,
    ...cases,
    `    <system-out>${escapeMarkup(remarks.join('\n'))}</system-out>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n')
}

function verdict(node: DiffNode, report: DiffReport, full: boolean): string {
  const element = (name: string, message: string, lines: readonly string[]): string =>
    `<${name} type="${node.status}" message="${escapeMarkup(message)}">${escapeMarkup(lines.join('\n'))}</${name}>`
  if (node.status === 'failed') {
    const failure = failureOf(node)
    return element('error', `${failure.verdict}: ${failure.message}`, failure.lines)
  }
  if (node.status !== 'changed') return element('failure', `The node was ${node.status}`, [])
  const changes = (node.changes ?? []).flatMap((id) => report.changes[id] ?? [])
  const shown = full ? changes : changes.slice(0, MOST_RESOURCES)
  const lines = shown.flatMap((change) => changeLines(change, full ? ALL_THE_ROOM : ROOM).map(plainLine))
  if (shown.length < changes.length) lines.push(`… and ${count(changes.length - shown.length, 'more resource')}`)
  return element('failure', `${count(changes.length, 'resource')} changed`, lines)
}
