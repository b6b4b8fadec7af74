import type { FileKind, Repository, RubyFile } from './corpus.ts'
import { AREAS } from './gaps.ts'
import type { Cause, Verdict } from './survey.ts'

/** Sites are what users compile, and their Ruby is less like itself than the Forge's. */
const SITE_WEIGHT = 3
const ROWS: readonly (readonly [label: string, kinds: readonly FileKind[]])[] = [
  ['Templates', ['template']],
  ['Functions', ['function']],
  ['Hiera backends', ['backend']],
  ['Helper files', ['helper']],
  ['All of those', ['template', 'function', 'backend', 'helper']],
  ['Resource types', ['type']],
]

interface Tally {
  readonly example: Cause
  readonly files: Set<RubyFile>
  readonly repositories: Set<Repository>
}

export function report(repositories: readonly Repository[], verdicts: readonly Verdict[], mostCauses: number): string {
  const sites = repositories.filter(({ isSite }) => isSite).length
  const runnable = verdicts.filter((verdict) => !isBarred(verdict))
  const barred = verdicts.filter(isBarred)
  const sections = Object.entries(AREAS).flatMap(([area, title]) => {
    const causes = (area === 'barred' ? barred : runnable).flatMap((verdict) => verdict.causes)
    const tallies = tally(causes.filter((cause) => cause.area === area))
    return [
      '',
      `## ${title} (${tallies.length} causes)`,
      'sites modules files',
      ...tallies.slice(0, mostCauses).map(line),
    ]
  })
  return [
    `${sites} sites and ${repositories.length - sites} modules hold ${verdicts.length} distinct files.`,
    `${barred.length} of them do what no engine may. Of the others, these run directly:`,
    '',
    ...shares(runnable),
    ...sections,
  ].join('\n')
}

function isBarred({ causes }: Verdict): boolean {
  return causes.some(({ area }) => area === 'barred')
}

function shares(verdicts: readonly Verdict[]): string[] {
  const row = (cells: string[]): string =>
    cells.map((cell, at) => (at === 0 ? cell.padEnd(16) : cell.padStart(24))).join('')
  const rows = ROWS.map(([label, kinds]) => {
    const all = verdicts.filter(({ file }) => kinds.includes(file.kind))
    const ofSites = all.filter(({ file }) => file.repository.isSite)
    const ofModules = all.filter(({ file }) => !file.repository.isSite)
    return row([label, ...[ofSites, ofModules, all].map(share)])
  })
  return [row(['', 'Sites', 'Modules', 'Both']), ...rows]
}

function share(verdicts: readonly Verdict[]): string {
  if (verdicts.length === 0) return 'none'
  const direct = verdicts.filter(({ causes }) => causes.length === 0).length
  return `${direct} of ${verdicts.length}, ${((100 * direct) / verdicts.length).toFixed(1)}%`
}

function tally(causes: readonly Cause[]): Tally[] {
  const tallies = new Map<string, Tally>()
  for (const cause of causes) {
    const found = tallies.get(cause.what) ?? { example: cause, files: new Set(), repositories: new Set() }
    found.files.add(cause.file)
    found.repositories.add(cause.file.repository)
    tallies.set(cause.what, found)
  }
  const weight = (one: Tally): number => one.repositories.size + (SITE_WEIGHT - 1) * siteCount(one)
  return [...tallies.values()].sort((a, b) => weight(b) - weight(a) || b.files.size - a.files.size)
}

function siteCount({ repositories }: Tally): number {
  return [...repositories].filter(({ isSite }) => isSite).length
}

function line(one: Tally): string {
  const { what, file, line } = one.example
  const counts = [siteCount(one), one.repositories.size - siteCount(one), one.files.size]
  const place = `${file.repository.name}/${file.path}:${line}`
  return `${counts.map((count) => String(count).padStart(5)).join('  ')}  ${what.padEnd(44)}  ${place}`
}
