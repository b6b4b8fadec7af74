import { compareText } from '@pupcat/fleet'
import { obtain } from '../obtain.ts'
import type { DiffReport } from '../reports/diff-report.ts'
import type { DiffFinding } from '../reports/findings.ts'
import { type Line, quiet, type Room } from './change-lines.ts'
import { anonymizer } from './group.ts'
import { count, listOf, visible } from './text.ts'

/** All that was found at one line of code. */
export interface FindingPlace {
  readonly file: string | undefined
  readonly line: number | undefined
  readonly nodes: string[]
  /** Those that differ only in their node's own name count as one. */
  readonly findings: Map<string, DiffFinding>
}

/** A report's new warnings, or its work for an upgrade. */
export interface FindingList {
  readonly isUpgrade: boolean
  /** `3 new warnings` */
  readonly headline: string
  readonly nodes: readonly string[]
  /** By file and line. */
  readonly places: readonly FindingPlace[]
}

const LABELS: Readonly<Record<DiffFinding['kind'], string>> = {
  warning: 'warning',
  'legacy-fact': 'warning',
  strict: 'error',
  error: 'error, which hides any later work',
}

export function findingListsOf(report: DiffReport): FindingList[] {
  return [false, true].flatMap((isUpgrade) => {
    const places = placesOf(report, ({ kind }) => (kind !== 'warning') === isUpgrade)
    const warnings = places.reduce((sum, { findings }) => sum + findings.size, 0)
    const headline = isUpgrade
      ? `${count(places.length, 'place')} to change for Puppet 8`
      : count(warnings, 'new warning')
    const nodes = [...new Set(places.flatMap((place) => place.nodes))].sort()
    return places.length > 0 ? [{ isUpgrade, headline, nodes, places }] : []
  })
}

/** The place, its nodes unless they are all those of `list`, and a line for each finding. */
export function findingLines({ file, line, nodes, findings }: FindingPlace, list: FindingList, room: Room): Line[] {
  const place = file === undefined ? 'no known place' : visible(line === undefined ? file : `${file}:${line}`)
  const all = Array.from(
    findings.values(),
    ({ kind, message }): Line => ({ tone: 'plain', text: `    ${LABELS[kind]}: ${visible(message)}` }),
  )
  const shown = all.slice(0, Math.max(room.details, 1))
  return [
    { tone: 'changed', text: `! ${place}` },
    ...(nodes.length < list.nodes.length ? [quiet(`(on ${listOf(nodes, room.nodes)})`)] : []),
    ...shown,
    ...(shown.length < all.length ? [quiet(`… and ${all.length - shown.length} more`)] : []),
  ]
}

function placesOf(report: DiffReport, isWanted: (finding: DiffFinding) => boolean): FindingPlace[] {
  const places = new Map<string, FindingPlace>()
  for (const node of report.nodes) {
    const anonymous = anonymizer(node)
    for (const finding of node.findings?.flatMap((id) => report.findings?.[id] ?? []).filter(isWanted) ?? []) {
      const { file, line, message } = finding
      const place = obtain(places, `${file}:${line}`, () => ({ file, line, nodes: [], findings: new Map() }))
      if (place.nodes.at(-1) !== node.node) place.nodes.push(node.node)
      obtain(place.findings, anonymous(message), () => finding)
    }
  }
  return [...places.values()].sort((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0))
}
