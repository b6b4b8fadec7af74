import { ALL_THE_ROOM, entryLines, type Line, type Room } from './change-lines.ts'
import type { Overview } from './overview.ts'
import { count, listOf } from './text.ts'

const STYLES = { added: '32', removed: '31', changed: '33', plain: '', quiet: '2', heading: '1', failure: '1;31' }
const ROOM: Room = { nodes: 6, variants: 2, details: 30, diffLines: 40 }

export function formatTerminal(overview: Overview, color: boolean, full: boolean): string {
  const room = full ? ALL_THE_ROOM : ROOM
  const paint = (style: keyof typeof STYLES, text: string): string =>
    color && STYLES[style] ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
  const show = ({ tone, text, place }: Line): string =>
    paint(tone, text) + (place ? paint('quiet', `  (${place})`) : '')
  const heading = (nodes: readonly string[], verdict: string): string =>
    `${count(nodes.length, 'node')} ${verdict}: ${listOf(nodes, room.nodes)}`

  // A terminal shows the end of its output, so the failures and the summary come last.
  const blocks = [
    [paint('heading', overview.title)],
    ...overview.groups.map(({ nodes, entries }) => [
      paint('heading', heading(nodes, 'changed')),
      ...entries.flatMap((entry) => entryLines(entry, room).map(show)),
    ]),
    ...overview.unpaired.map(({ kind, verdict, nodes }) => [paint(kind, heading(nodes, verdict))]),
    ...overview.failures.map(({ nodes, verdict, lines }) => [paint('failure', heading(nodes, verdict)), ...lines]),
    [
      ...overview.notes.map((note) => `${paint('changed', 'note')}: ${note}`),
      ...overview.ignored.map(({ rule, effect }) => `Ignoring ${rule} ${effect}`),
      paint('heading', overview.summary),
    ],
  ]
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`
}
