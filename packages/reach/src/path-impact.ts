import { resolve } from 'node:path'
import type { SourceRequest } from '@pupcat/catalog'
import { servedPath } from '@pupcat/check'
import type { NodeReach } from '@pupcat/fleet'
import { type Input, splitInput } from '@pupcat/loader'
import { type Site, sitePathsOf } from '@pupcat/site'
import { AskedPath } from './asked-path.ts'
import { DiskPaths } from './disk-paths.ts'
import type { ImpactReason } from './impact-report.ts'

type How = ImpactReason['how']

/** A node is given only the first of these that applies to a path. */
const STRONGEST_FIRST: readonly How[] = ['reads', 'serves', 'site', 'looks-for']

/** Finds which of some paths each node depends on. Nodes share most of their inputs, and each is judged once. */
export class PathImpact {
  private readonly disk: DiskPaths
  private readonly paths: ReadonlyMap<string, AskedPath>
  private readonly judged = new Map<string, readonly ImpactReason[]>()

  constructor(
    private readonly site: Site,
    given: readonly string[],
  ) {
    this.disk = new DiskPaths(site.compiler.layout)
    this.paths = new Map(given.map((path) => [path, new AskedPath(resolve(path), this.disk)]))
  }

  reasonsOf({ node, reach, served }: NodeReach, facts: string | undefined): ImpactReason[] {
    if (this.paths.size === 0) return []
    const inputs = [...(reach?.inputs ?? []), ...(reach?.dataFiles ?? []).map((path): Input => `content ${path}`)]
    const all = [
      ...inputs.flatMap((input) => this.ofInput(input)),
      ...served.flatMap((request) => this.ofSource(request)),
      ...sitePathsOf(this.site.settings, node, facts).flatMap((path) => this.ofSitePath(path)),
    ]
    const strongest = new Map<string, ImpactReason>()
    for (const reason of all) {
      const rank = STRONGEST_FIRST.indexOf(strongest.get(reason.subject)?.how ?? 'looks-for')
      if (STRONGEST_FIRST.indexOf(reason.how) <= rank) strongest.set(reason.subject, reason)
    }
    return [...this.paths.keys()].flatMap((subject) => strongest.get(subject) ?? [])
  }

  private ofInput(input: Input): readonly ImpactReason[] {
    return this.once(input, (asked) => {
      if (!asked.reaches(input)) return undefined
      const [question, path] = splitInput(input)
      return question === 'content' && this.disk.layout.files.kind(path) === 'file' ? 'reads' : 'looks-for'
    })
  }

  private ofSitePath(path: string): readonly ImpactReason[] {
    return this.once(`site ${path}`, (asked) => (asked.holds(path) || asked.isIn(path) ? 'site' : undefined))
  }

  /** The agent takes the first source that exists, so a missing one before it counts too, and none after it does. */
  private ofSource(request: SourceRequest): readonly ImpactReason[] {
    return this.once(JSON.stringify(request), (asked) => {
      const { layout } = this.disk
      let how: How | undefined
      for (const path of request.addresses.flatMap((address) => servedPath(address, layout) ?? [])) {
        const kind = layout.files.kind(path)
        const onDisk = this.disk.mapped(path)
        if (asked.holds(onDisk) || (request.recurse && asked.isIn(onDisk))) how = kind ? 'serves' : (how ?? 'looks-for')
        if (kind === 'file' || (kind && !request.all)) break
      }
      return how
    })
  }

  private once(key: string, judge: (asked: AskedPath) => How | undefined): readonly ImpactReason[] {
    const reasons =
      this.judged.get(key) ??
      [...this.paths].flatMap(([subject, asked]) => {
        const how = judge(asked)
        return how ? [{ how, subject }] : []
      })
    this.judged.set(key, reasons)
    return reasons
  }
}
