import { ALL_THE_ROOM, plainLine, type Room } from './change-lines.ts'
import { entryLines } from './effect-lines.ts'
import { findingLines } from './findings.ts'
import type { Group } from './group.ts'
import type { Overview } from './overview.ts'
import { subjectList } from './tally.ts'
import { count, listOf, visible } from './text.ts'

/** GitHub refuses a comment of over 65,536 characters. This leaves room for what a workflow adds. */
const MOST_BYTES = 60_000
const OPEN_GROUPS = 3
const FAILURE_SIGNS = { broken: '❌', old: '⚠️', repaired: '✅' }

interface Budget extends Room {
  /** How many items any list shows: groups, their entries, failures, notes. */
  readonly items: number
  readonly width: number
}

export function formatMarkdown(overview: Overview, full: boolean): string {
  if (full) return render(overview, { ...ALL_THE_ROOM, items: Infinity, width: Infinity })
  let text = ''
  for (const budget of budgets()) {
    text = render(overview, budget)
    if (Buffer.byteLength(text) <= MOST_BYTES) break
  }
  return text
}

/** Tried in order until the report fits. Details are cut before resources are, and the last fits any report. */
function* budgets(): Generator<Budget> {
  yield { nodes: 10, variants: 2, details: 50, diffLines: 60, actions: 10, origins: 3, items: 2000, width: 2000 }
  yield { nodes: 5, variants: 1, details: 20, diffLines: 20, actions: 5, origins: 2, items: 2000, width: 300 }
  yield { nodes: 5, variants: 1, details: 8, diffLines: 8, actions: 3, origins: 1, items: 2000, width: 300 }
  yield { nodes: 3, variants: 1, details: 2, diffLines: 6, actions: 3, origins: 1, items: 2000, width: 160 }
  yield { nodes: 3, variants: 1, details: 0, diffLines: 0, actions: 2, origins: 1, items: 2000, width: 160 }
  for (let items = 2000; items >= 1; items = Math.floor(items * 0.7)) {
    yield { nodes: 3, variants: 1, details: 0, diffLines: 0, actions: 2, origins: 0, items, width: 300 }
  }
}

function render(overview: Overview, budget: Budget): string {
  const clip = (text: string): string =>
    text.length > budget.width ? `${text.slice(0, budget.width).toWellFormed()}…` : text
  const code = (text: string): string => inlineCode(clip(text))
  const names = (nodes: readonly string[]): string => listOf(nodes, budget.nodes, (node) => code(visible(node)))
  const some = <T>(items: readonly T[], noun: string, show: (item: T, at: number) => string[]): string[] => {
    const left = items.length - budget.items
    return [
      ...items.slice(0, budget.items).flatMap(show),
      ...(left > 0 ? [`… and ${count(left, `more ${noun}`)}`] : []),
    ]
  }
  const folded = (group: Group, summary: string, isOpen: boolean): string[] => [
    `<details${isOpen ? ' open' : ''}><summary><b>${count(group.nodes.length, 'node')}</b>${summary}: ${count(group.entries.length, 'resource')}</summary>`,
    names(group.nodes),
    fenced(
      'diff',
      some(group.entries, 'resource', (entry) => entryLines(entry, group, budget).map((line) => clip(plainLine(line)))),
    ),
    '</details>',
  ]
  const tallies = overview.tallies.map((tally) =>
    [`- **${tally.headline}**`, subjectList(tally, budget.nodes, code)].filter(Boolean).join(': '),
  )

  const blocks = [
    `### Catalog diff: ${code(overview.title)}`,
    `**${overview.summary}**`,
    ...(tallies.length > 0 ? [tallies.join('\n')] : []),
    ...some(overview.notes, 'note', (note) => [`> ⚠️ ${escapeMarkdown(clip(note))}`]),
    ...some(overview.failures, 'failure', ({ standing, nodes, verdict, lines }) => [
      `#### ${FAILURE_SIGNS[standing]} ${count(nodes.length, 'node')} ${verdict}`,
      names(nodes),
      fenced(
        'text',
        some(lines, 'line', (line) => [clip(line)]),
      ),
    ]),
    ...overview.findings.flatMap((list) => [
      `#### ⚠️ ${count(list.nodes.length, 'node')} with ${list.headline}`,
      names(list.nodes),
      fenced(
        'diff',
        some(list.places, 'place', (place) => findingLines(place, list, budget).map((line) => clip(line.text))),
      ),
    ]),
    ...overview.unpaired.flatMap(({ nodes, verdict }) => [
      `#### ${count(nodes.length, 'node')} ${verdict}`,
      names(nodes),
    ]),
    ...some(overview.groups, 'group', (group, at) => folded(group, '', at < OPEN_GROUPS)),
    ...overview.idle.flatMap((group) => folded(group, ` ${group.verdict}`, false)),
    ...some(overview.ignored, 'ignore rule', ({ rule, effect }) => [`Ignoring ${code(rule)} ${effect}.`]),
    ...(budget.details === 0 ? ['_Shortened to fit a comment. `--format html` shows everything._'] : []),
  ]
  return `${blocks.join('\n\n')}\n`
}

/** More backticks than any run inside, so that the text cannot end its own code block. */
function backticks(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}

function fenced(language: string, lines: readonly string[]): string {
  const text = lines.join('\n')
  const fence = backticks(text, 3)
  return `${fence}${language}\n${text}\n${fence}`
}

function inlineCode(text: string): string {
  const fence = backticks(text, 1)
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&|~$#@!]/g, '\\$&')
}
