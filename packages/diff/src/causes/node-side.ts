import type { Catalog, Resource } from '@pupcat/catalog'
import { unlessFaulty } from '@pupcat/diagnostics'
import type { Reads } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { capitalizeSegments } from '@pupcat/types'
import type { SideCode } from './code-edits.ts'
import type { Manifest } from './manifest.ts'

/** An expression, with the class or define that it ran for. */
export interface Located<Node extends Ast.Expression = Ast.Expression> {
  readonly side: NodeSide
  readonly manifest: Manifest
  readonly owner: Resource | undefined
  readonly node: Node
}

/** One node's compile on one side. */
export class NodeSide {
  private resources: Map<string, Resource> | undefined = undefined
  private paths: string[] | undefined = undefined

  constructor(
    readonly code: SideCode,
    readonly catalog: Catalog,
    private readonly reads: Reads,
  ) {}

  resource(ref: string): Resource | undefined {
    this.resources ??= new Map(this.catalog.resources().map((resource) => [resource.ref, resource]))
    return this.resources.get(ref)
  }

  classResource(name: string): Resource | undefined {
    return this.resource(`Class[${capitalizeSegments(name.replace(/^::/, ''))}]`)
  }

  classDefinition(name: string): Located | undefined {
    const own = unlessFaulty(() => this.code.layout.manifestCandidates(name)) ?? []
    for (const manifest of [...own.flatMap((path) => this.code.manifest(path) ?? []), ...this.siteManifests()]) {
      const node = manifest.definitions.find((definition) => definition.kind === 'class' && definition.name === name)
      if (node) return { side: this, manifest, owner: this.classResource(name), node }
    }
    return undefined
  }

  siteManifests(): Manifest[] {
    return this.code.layout.siteManifests().flatMap((path) => this.code.manifest(path) ?? [])
  }

  /** The files whose content the compile used, sorted. */
  get filesRead(): readonly string[] {
    this.paths ??= [...this.reads.allInputs()].flatMap((input) => /^content (.*)/s.exec(input)?.[1] ?? []).sort()
    return this.paths
  }
}
