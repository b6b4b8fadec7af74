import type { Place, UpgradeNote } from '@pupcat/diagnostics'
import type { ReadSite, ReadWatch } from '@pupcat/hiera'
import type { Compilation } from '../compilation.ts'
import type { FactSuccessor } from '../request.ts'

interface Site {
  readonly language: ReadSite['language'] | 'puppet'
  readonly places: readonly (Place | undefined)[]
}

/** Warns once at each place that Puppet 8 needs changed. */
export class UpgradeWatch implements ReadWatch {
  /** It speaks only for the call at `depth`, and not for the Puppet functions that this calls in turn. */
  private reader: { readonly depth: number; readonly siteOf: (name: string) => ReadSite | undefined } | undefined
  private readonly told = new Set<string>()

  constructor(private readonly compilation: Compilation) {}

  readingAt<T>(siteOf: (name: string) => ReadSite | undefined, work: () => T): T {
    const outer = this.reader
    this.reader = { depth: this.compilation.calls.depth, siteOf }
    try {
      return work()
    } finally {
      this.reader = outer
    }
  }

  noteStrict(message: string, place: Place | undefined, name = ''): void {
    if (this.compilation.request.observe?.strictness) this.warn(message, this.siteOf(name, place), { kind: 'strict' })
  }

  /** `place` is given for Puppet code. */
  noteLegacyFact(fact: string, successor: FactSuccessor, place: Place | undefined): void {
    const site = this.siteOf(fact, place)
    const note = { kind: 'legacy-fact', fact, replacement: spell(successor, site.language) } as const
    this.warn(`Replace the legacy fact '${fact}' with ${described(successor, site.language)}.`, site, note)
  }

  private siteOf(name: string, given: Place | undefined): Site {
    const { calls } = this.compilation
    const site = !given && this.reader?.depth === calls.depth ? this.reader.siteOf(name) : undefined
    return site ?? { language: 'puppet', places: [given ?? calls.place] }
  }

  private warn(message: string, { places }: Site, upgrade: UpgradeNote): void {
    for (const place of places) {
      const key = `${place?.file}:${place?.line} ${message}`
      if (!this.told.has(key)) this.compilation.logs.push({ level: 'warning', message, place, upgrade })
      this.told.add(key)
    }
  }
}

/** A successor as code in `language` reads it, with how it differs from the legacy fact. */
export function described(successor: FactSuccessor, language: Site['language'] = 'puppet'): string {
  return spell(successor, language) + (successor.caveat ? `, which is ${successor.caveat}` : '')
}

function spell({ keys }: FactSuccessor, language: Site['language']): string {
  if (language === 'hiera')
    return `%{facts.${keys.map((key) => (String(key).includes('.') ? `"${key}"` : key)).join('.')}}`
  const root = { puppet: '$facts', erb: '@facts', ruby: "scope['facts']" }[language]
  return root + keys.map((key) => (typeof key === 'number' ? `[${key}]` : `['${key}']`)).join('')
}
