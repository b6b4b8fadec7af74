import { compareText } from '@pupcat/fleet'
import type { DiffAction } from '../effects/effect.ts'
import { obtain } from '../obtain.ts'
import type { DiffNode, DiffReport } from '../reports/diff-report.ts'
import { effectItems } from './items.ts'
import { count, visible } from './text.ts'

/** One kind of effect over the whole fleet. */
export interface Tally {
  /** `14 restarts on 12 nodes` */
  readonly headline: string
  /** Commonest first. */
  readonly subjects: readonly { readonly text: string; readonly nodes: number }[]
}

type Deed = Pick<DiffAction, 'resource' | 'note'> & { readonly verb: DiffAction['verb'] | 'leaves' }

interface Row {
  readonly noun: string
  readonly after?: string
  /** How the row names a deed that it counts. */
  name(deed: Deed): string | false
}

const ROWS: readonly Row[] = [
  { noun: 'restart', name: ({ verb, resource, note }) => verb === 'restarts' && resource + (note ? ` ${note}` : '') },
  {
    noun: 'service change',
    name: ({ verb, resource }) => (verb === 'starts' || verb === 'stops') && `${verb} ${resource}`,
  },
  {
    noun: 'package change',
    name: ({ verb, resource }) => verb !== 'leaves' && resource.startsWith('Package[') && `${verb} ${resource}`,
  },
  { noun: 'removal', name: ({ verb, resource }) => verb === 'removes' && resource },
  { noun: 'remount', name: ({ verb, resource }) => verb === 'remounts' && resource },
  { noun: 'command run', name: ({ verb, resource }) => verb === 'runs' && resource },
  { noun: 'resource', after: ' no longer managed', name: ({ verb, resource }) => verb === 'leaves' && resource },
]

/** A service restarts once on a node, however many changes refresh it. */
export function talliesOf(report: DiffReport): Tally[] {
  const nodes = report.nodes.map((node) => deedsOf(report, node))
  const tallies = ROWS.flatMap(({ noun, after = '', name }): Tally[] => {
    const named = nodes
      .map((deeds) => new Set(deeds.flatMap((deed) => name(deed) || [])))
      .filter(({ size }) => size > 0)
    const subjects = new Map<string, { text: string; nodes: number }>()
    for (const texts of named)
      for (const text of texts) obtain(subjects, text, () => ({ text: visible(text), nodes: 0 })).nodes++
    const total = named.reduce((sum, { size }) => sum + size, 0)
    const sorted = [...subjects.values()].sort((a, b) => b.nodes - a.nodes || compareText(a.text, b.text))
    return total > 0
      ? [{ headline: `${count(total, noun)}${after} on ${count(named.length, 'node')}`, subjects: sorted }]
      : []
  })
  const changed = report.nodes.filter(({ changes }) => changes)
  const isKnown = changed.some(({ effects }) => effects?.length) && changed.every(({ effects }) => effects)
  return tallies.length === 0 && isKnown
    ? [{ headline: 'No restarts, package changes or removals', subjects: [] }]
    : tallies
}

/** `Service[sshd] ×12, Service[ntp] and 3 more` */
export function subjectList({ subjects }: Tally, most: number, show: (text: string) => string = String): string {
  const shown = subjects
    .slice(0, most)
    .map(({ text, nodes }) => show(text) + (nodes > 1 && subjects.length > 1 ? ` ×${nodes}` : ''))
  return shown.join(', ') + (subjects.length > most ? ` and ${subjects.length - most} more` : '')
}

function deedsOf(report: DiffReport, node: DiffNode): Deed[] {
  const deeds = effectItems(report, node).flatMap(({ change, effect }): Deed[] => {
    if (effect?.unmanaged) return [{ verb: 'leaves', resource: `${change.type}[${change.title}]` }]
    return effect ? [...effect.actions, ...effect.refreshes] : []
  })
  const started = new Set(deeds.flatMap(({ verb, resource }) => (verb === 'starts' ? resource : [])))
  return deeds.filter(({ verb, resource }) => verb !== 'restarts' || !started.has(resource))
}
