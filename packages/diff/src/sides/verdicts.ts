import { type SourceRequest, sourceRequestsOf } from '@pupcat/catalog'
import type { NodeNews, Outcome } from '@pupcat/compiler'
import { digestOf } from '@pupcat/fleet'
import { isRepeatable, type NamedNode, type Product, type Recalled, SERVED, type Site } from '@pupcat/site'
import { failedNode } from '../gate/failed-node.ts'
import type { NodeDiff } from '../reports/diff-report.ts'
import type { CatalogComparer } from './catalog-comparer.ts'
import type { CompiledSide } from './compile-side.ts'
import type { DiffSetup } from './diff-setup.ts'

/** A node's entry of the report, and the number of compiles that it takes. */
export interface Verdict {
  readonly diff: NodeDiff
  readonly compiles: 1 | 2
}

/** A node's options on each side. */
export interface SideOptions {
  readonly from: NamedNode
  readonly to: NamedNode
}

/** Keeps what a diff found in the new side's record, by the old side's, so that both sides can be skipped next time. */
export class Verdicts {
  /** An upgrade compiles a third time, and a missing submodule is no input. */
  private readonly canKeep: boolean
  private readonly options: string

  constructor(
    private readonly setup: DiffSetup,
    private readonly from: Site,
    private readonly to: Site,
    private readonly comparer: CatalogComparer,
  ) {
    this.canKeep = !setup.lenient && setup.absent.from.length + setup.absent.to.length === 0
    // Each side's settings are in the key of its own record.
    this.options = digestOf({ ...setup, from: undefined, to: undefined })
  }

  /** Call it after the node's compiles, and it gives `verdict` back. An entry with changes is not kept, as they are parts of a catalog. */
  keep({ check }: NamedNode, verdict: Verdict, sides: readonly Outcome<CompiledSide>[]): Verdict {
    const { changes, problem, fromProblem } = verdict.diff
    const old = (verdict.compiles === 1 ? this.to : this.from).records.latestIdentity
    if (!this.canKeep || changes || old === undefined || !isRepeatable(problem) || !isRepeatable(fromProblem))
      return verdict
    // What a rule hides may depend on the base's files, which no record holds.
    if (this.setup.base !== undefined && verdict.diff.ignored) return verdict
    const served = sides.flatMap(({ value }) => (value ? sourceRequestsOf(value.catalog) : []))
    if (this.servesTheSame(served)) this.to.records.attach(this.product(check, old), () => verdict)
    return verdict
  }

  /** With the new side's news, if the records of both sides hold and tell the verdict. */
  recall(options: SideOptions): (Verdict & { readonly news: NodeNews }) | undefined {
    if (!this.canKeep) return undefined
    const { check } = options.to
    // Any command's record will do. One that passed the agent's checks is as good where they are not asked for.
    for (const wasChecked of [false, true]) {
      const afters = this.to.recall({ ...options.to, check: wasChecked })
      const befores = afters.length > 0 ? this.from.recall({ ...options.from, check: wasChecked }) : []
      for (const after of afters) {
        for (const before of befores) {
          const isSame = this.setup.mayCompileOnce && before.identity === after.identity
          const found =
            after.product(this.product(check, before.identity)) ??
            (isSame ? this.ofBoth(after, wasChecked, check) : undefined)
          const served = [before, after].flatMap((side) => side.product(SERVED) ?? [])
          if (found && this.servesTheSame(served)) return { ...found, news: after.news }
        }
      }
    }
    return undefined
  }

  /** For a node whose one record holds on both sides. */
  private ofBoth(recalled: Recalled, wasChecked: boolean, check: boolean | undefined): Verdict | undefined {
    const { problem, news } = recalled
    const { node } = news
    // A catalog that fails its checks is still compared, and the record does not tell why it failed.
    if (problem)
      return wasChecked
        ? undefined
        : { diff: failedNode(node, problem, problem, { root: this.setup.to.root }), compiles: 2 }
    const isKnown = (wasChecked || !check) && recalled.product(SERVED) !== undefined
    return isKnown ? { diff: { node, status: 'unchanged' }, compiles: 1 } : undefined
  }

  private servesTheSame(requests: readonly SourceRequest[]): boolean {
    return this.comparer.servesAlike(this.from.compiler, this.to.compiler, requests)
  }

  private product(check: boolean | undefined, oldIdentity: string): Product<Verdict> {
    return { name: `diff ${this.options} ${check === true} ${oldIdentity}` }
  }
}
