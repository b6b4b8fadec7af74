import { PuppetError } from '@pupcat/diagnostics'
import { SemVer, SemVerRange } from '@pupcat/types'
import { forgeSlug, versionRange } from '../wanted/checks.ts'
import { ANY_VERSION } from '../wanted/metadata.ts'
import { moduleNameOf, type Requirement } from '../wanted/wanted.ts'
import type { Forge } from './forge.ts'
import type { Metadata } from './forge-answers.ts'

const MOST_ROUNDS = 200

/** A release that was chosen. Its `place` is that of the dependency that brought it in. */
export interface Choice extends Pick<Requirement, 'slug' | 'place'> {
  readonly version: string
}

interface Demand extends Requirement {
  /** Undefined for the module's own `metadata.json`. */
  readonly by?: Choice
}

interface Chosen extends Choice {
  readonly demands: readonly Demand[]
}

/**
 * Chooses a release of each dependency, and of theirs, that fits every range: the installed one, or else the newest.
 * Where none fits, the release that made the last demand gives way to an older one.
 */
export class DependencyResolver {
  private readonly rejected = new Set<string>()
  private firstConflict: PuppetError | undefined = undefined

  /** `provided` are modules that need no release. `installed` gives the metadata of one that is there already. */
  constructor(
    private readonly forge: Forge,
    private readonly provided: readonly string[],
    private readonly installed: (name: string) => Metadata | undefined,
  ) {}

  async resolve(own: readonly Requirement[]): Promise<Choice[]> {
    let chosen = new Map<string, Chosen>()
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const demands = [...this.demandsOf(own, chosen)]
      const picks = await Promise.all(demands.map(([, group]) => this.choose(group)))
      const next = new Map<string, Chosen>()
      for (const [at, [name]] of demands.entries()) if (picks[at]) next.set(name, picks[at])
      const unmet = demands.find(([name]) => !next.has(name))
      if (unmet) this.giveWay(unmet[1], next)
      else if (labelsOf(next) === labelsOf(chosen)) return [...next.values()]
      chosen = next
    }
    throw this.firstConflict ?? new PuppetError('BAD_MODULE', 'The dependencies do not settle on any releases')
  }

  /** By module name, as two owners' modules of one name cannot both be installed. */
  private demandsOf(own: readonly Demand[], chosen: ReadonlyMap<string, Chosen>): Map<string, [Demand, ...Demand[]]> {
    const found = new Map<string, [Demand, ...Demand[]]>()
    const waiting = [...own]
    for (const demand of waiting) {
      const name = moduleNameOf(demand.slug)
      if (this.provided.includes(name)) continue
      const earlier = found.get(name)
      found.set(name, earlier ? [...earlier, demand] : [demand])
      if (!earlier) waiting.push(...(chosen.get(name)?.demands ?? []))
    }
    return found
  }

  private async choose(demands: readonly [Demand, ...Demand[]]): Promise<Chosen | undefined> {
    const [{ slug, place }] = demands
    const ranges = demands.filter((demand) => isSame(demand.slug, slug)).map(({ range }) => SemVerRange.parse(range))
    const fits = (version: SemVer): boolean =>
      !this.rejected.has(`${slug} ${version}`) && ranges.every((range) => range.includes(version))
    const present = this.installed(moduleNameOf(slug))
    const kept = isSame(present?.name ?? '', slug) ? SemVer.tryParse(present?.version ?? '') : undefined
    const version = kept && fits(kept) ? kept : (await this.forge.versions(slug)).find(fits)
    if (!version) return undefined
    const by = { slug, version: String(version), place }
    const metadata = version === kept ? present : (await this.forge.release(slug, by.version)).metadata
    const demandOf = (name: string, range: string): Demand => ({
      slug: forgeSlug(name),
      range: versionRange(range),
      place,
      by,
    })
    const dependencies = metadata?.dependencies ?? []
    return { ...by, demands: dependencies.map((one) => demandOf(one.name, one.version_requirement ?? ANY_VERSION)) }
  }

  private giveWay(demands: readonly [Demand, ...Demand[]], chosen: Map<string, Chosen>): void {
    const [{ slug, place }] = demands
    const wishes = demands.map(({ range, by }) => `${by ? labelOf(by) : 'metadata.json'} wants '${range}'`)
    this.firstConflict ??= new PuppetError('BAD_MODULE', `No release of ${slug} fits: ${wishes.join(', ')}`, { place })
    const culprit = demands.at(-1)?.by
    if (!culprit) throw this.firstConflict
    this.rejected.add(labelOf(culprit))
    chosen.delete(moduleNameOf(culprit.slug))
  }
}

function isSame(title: string, slug: string): boolean {
  return title.replace('/', '-').toLowerCase() === slug.toLowerCase()
}

function labelOf({ slug, version }: Choice): string {
  return `${slug} ${version}`
}

function labelsOf(chosen: ReadonlyMap<string, Choice>): string {
  return Array.from(chosen.values(), labelOf).join()
}
