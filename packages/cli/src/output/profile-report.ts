import type { Profile } from '@pupcat/api'
import type { Reporter } from './reporter.ts'
import { printable } from './text.ts'

type Entry = Profile['entries'][number]

const SHOWN_OF_EACH_KIND = 10
const HEADINGS: Record<Entry['kind'], string> = {
  phase: 'Phases',
  class: 'Classes',
  define: 'Defines',
  function: 'Functions',
  template: 'Templates',
  lookup: 'Lookups',
}

/** Adds up the profiles of one node or many. */
export class ProfileReport {
  private readonly entries = new Map<string, Entry>()
  private readonly cruby = new Map<string, Profile['cruby'][number]>()

  add(profile: Profile | undefined): void {
    for (const entry of profile?.entries ?? []) {
      const key = `${entry.kind} ${entry.name}`
      const { calls = 0, selfMs = 0, totalMs = 0 } = this.entries.get(key) ?? {}
      const sums = { calls: calls + entry.calls, selfMs: selfMs + entry.selfMs, totalMs: totalMs + entry.totalMs }
      this.entries.set(key, { ...entry, ...sums })
    }
    for (const use of profile?.cruby ?? []) this.cruby.set(use.what, use)
  }

  show(reporter: Reporter): void {
    const entries = [...this.entries.values()].sort((a, b) => b.selfMs - a.selfMs)
    const cruby = [...this.cruby.values()]
    const tables = Object.entries(HEADINGS).flatMap(([kind, heading]) =>
      table(
        heading,
        entries.filter((entry) => entry.kind === kind),
      ),
    )
    const ruby = cruby.length === 0 ? ['Nothing needed CRuby.'] : ['Ran on CRuby:']
    const lines = [...tables, ...ruby, ...cruby.map(({ what, reason }) => `  ${what}: ${reason}`)]
    reporter.info(printable(lines.join('\n')), { profile: { entries, cruby } })
  }
}

function table(heading: string, entries: Entry[]): string[] {
  if (entries.length === 0) return []
  const row = (cells: string[], name: string): string => `${cells.map((cell) => cell.padStart(9)).join('')}  ${name}`
  const own = entries.reduce((sum, entry) => sum + entry.selfMs, 0)
  return [
    row(['self ms', 'total ms', 'calls'], `${heading} (${entries.length}, ${own.toFixed(1)} ms)`),
    ...entries
      .slice(0, SHOWN_OF_EACH_KIND)
      .map(({ selfMs, totalMs, calls, name }) => row([selfMs.toFixed(1), totalMs.toFixed(1), String(calls)], name)),
    '',
  ]
}
