import { ALL_THE_ROOM, type Line, quiet, type Room } from './change-lines.ts'
import { entryLines } from './effect-lines.ts'
import { findingLines } from './findings.ts'
import type { Overview } from './overview.ts'
import { subjectList, type Tally } from './tally.ts'
import { count, listOf } from './text.ts'

const STYLES = {
  added: '32',
  removed: '31',
  changed: '33',
  action: '1;35',
  cause: '36',
  plain: '',
  quiet: '2',
  heading: '1',
  broken: '1;31',
  old: '1;33',
  repaired: '1;32',
}
const ROOM: Room = { nodes: 6, variants: 2, details: 30, diffLines: 40, actions: 5, origins: 3 }
const IDLE_ROOM: Room = { ...ROOM, nodes: 3, variants: 1, details: 3, diffLines: 6 }
const IDLE_ENTRIES = 10
const WARNING_PLACES = 20
const TALLY_WIDTH = 90

export function formatTerminal(overview: Overview, color: boolean, full: boolean): string {
  const room = full ? ALL_THE_ROOM : ROOM
  const paint = (style: keyof typeof STYLES, text: string): string =>
    color && STYLES[style] ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
  const show = ({ tone, text, place }: Line): string =>
    paint(tone, text) + (place ? paint('quiet', `  (${place})`) : '')
  const heading = (nodes: readonly string[], verdict: string): string =>
    `${count(nodes.length, 'node')} ${verdict}: ${listOf(nodes, room.nodes)}`

  // A terminal shows the end of its output, so the worst failure and the summary come last.
  const blocks = [
    [
      paint('heading', overview.title),
      ...overview.tallies.map((tally) =>
        [paint('action', tally.headline), subjectList(tally, full ? Infinity : fitting(tally))]
          .filter(Boolean)
          .join(': '),
      ),
    ],
    ...overview.groups.map((group) => [
      paint('heading', heading(group.nodes, 'changed')),
      ...group.entries.flatMap((entry) => entryLines(entry, group, room).map(show)),
    ]),
    ...overview.idle.map((group) => {
      const shown = full ? group.entries : group.entries.slice(0, IDLE_ENTRIES)
      const left = group.entries.length - shown.length
      const lines = shown.flatMap((entry) => entryLines(entry, group, full ? room : IDLE_ROOM))
      if (left > 0) lines.push(quiet(`… and ${count(left, 'more change')}`))
      return [paint('heading', heading(group.nodes, group.verdict)), ...lines.map(show)]
    }),
    ...overview.unpaired.map(({ kind, verdict, nodes }) => [paint(kind, heading(nodes, verdict))]),
    ...overview.findings.map((list) => {
      // An upgrade's list is what the run was for, so it is never cut.
      const shown = full || list.isUpgrade ? list.places : list.places.slice(0, WARNING_PLACES)
      const lines = shown.flatMap((place) => findingLines(place, list, room))
      if (shown.length < list.places.length)
        lines.push(quiet(`… and ${count(list.places.length - shown.length, 'more place')}`))
      return [paint('heading', heading(list.nodes, `with ${list.headline}`)), ...lines.map(show)]
    }),
    ...overview.failures
      .toReversed()
      .map(({ standing, nodes, verdict, lines }) => [paint(standing, heading(nodes, verdict)), ...lines]),
    [
      ...overview.notes.map((note) => `${paint('changed', 'note')}: ${note}`),
      ...overview.ignored.map(({ rule, effect }) => `Ignoring ${rule} ${effect}`),
      paint('heading', overview.summary),
    ],
  ]
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`
}

/** How many of a tally's subjects its line has room for. */
function fitting({ subjects }: Tally): number {
  let width = 0
  const beyond = subjects.findIndex(({ text }) => {
    width += text.length + 2
    return width > TALLY_WIDTH
  })
  return beyond < 0 ? subjects.length : Math.max(beyond, 1)
}
