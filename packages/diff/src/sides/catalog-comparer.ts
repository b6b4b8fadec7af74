import { type SourceRequest, sourceRequestsOf, viewOfCatalog } from '@pupcat/catalog'
import { type Base, openBase } from '@pupcat/check'
import type { Compiler } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { portablePath } from '@pupcat/fleet'
import type { NamedNode, Site } from '@pupcat/site'
import { Comparison } from '../compare/compare.ts'
import { moduleRespeller, respelled } from '../compare/respell.ts'
import { nodeEffects } from '../effects/node-effects.ts'
import type { NodeDiff } from '../reports/diff-report.ts'
import { runsOnBase, SidesCode } from './code-knowledge.ts'
import type { CompiledSide } from './compile-side.ts'
import type { DiffSetup } from './diff-setup.ts'
import { identityOf } from './identity.ts'
import { comparedNode } from './node-diff.ts'
import { ServedFiles } from './served-files.ts'

/** Compares the two catalogs of a node, with the files that they have the server hand out. */
export class CatalogComparer {
  private served: ServedFiles | undefined = undefined
  private base: Base | undefined = undefined
  private code: SidesCode | undefined = undefined
  private respell: ((text: string) => string) | undefined = undefined

  constructor(
    private readonly setup: DiffSetup,
    private readonly to: Site,
  ) {}

  compare(options: NamedNode, before: CompiledSide, after: CompiledSide): NodeDiff {
    const { node } = options
    if (before.text === after.text && this.servesTheSame(before.compiler, after)) return { node, status: 'unchanged' }
    const { ignore, tags, to, base } = this.setup
    const respell = this.respeller(before.compiler, after.compiler)
    const served = this.servedFiles(before.compiler, after.compiler)
    const oldView = viewOfCatalog(before.catalog)
    const comparison = new Comparison(respell ? respelled(oldView, respell) : oldView, viewOfCatalog(after.catalog), {
      tags,
      compareSources: (old, now) => served.compare(old, now),
      showPath: (path) => portablePath(path, to.root),
    })
    if (!this.code?.isOf(before.compiler, after.compiler))
      this.code = new SidesCode(this.setup, before.compiler.layout, after.compiler.layout)
    if (base !== undefined) this.base ??= openBase(base, after.compiler)
    const found = nodeEffects(
      comparison,
      ignore,
      this.code.about(before, after),
      this.base && runsOnBase(this.base, { before, after }),
    )
    return comparedNode(node, found, () => identityOf(node, this.to.facts(options, false, () => {}).facts))
  }

  servesTheSame(from: Compiler, { catalog, compiler }: CompiledSide): boolean {
    return this.servesAlike(from, compiler, sourceRequestsOf(catalog))
  }

  servesAlike(from: Compiler, to: Compiler, requests: readonly SourceRequest[]): boolean {
    return requests.every((request) => this.servedFiles(from, to).compare(request, request).length === 0)
  }

  /** Rewrites the old side's module folders as the new side's, if each has its own. */
  respeller(from: Compiler, to: Compiler): ((text: string) => string) | undefined {
    try {
      if (this.setup.modulesMoved) this.respell ??= moduleRespeller(from.layout, to.layout)
    } catch (error) {
      // A side that cannot be opened fails its nodes with this error.
      if (!(error instanceof PuppetError)) throw error
    }
    return this.respell
  }

  private servedFiles(from: Compiler, to: Compiler): ServedFiles {
    if (this.served?.from !== from.layout || this.served.to !== to.layout) {
      this.served = new ServedFiles(from.layout, to.layout)
    }
    return this.served
  }
}
