import type { NodeNews, Outcome } from '@pupcat/compiler'
import type { NamedNode, Site } from '@pupcat/site'
import { failedNode, type Spelling } from '../gate/failed-node.ts'
import { upgradeWork } from '../gate/upgrade.ts'
import type { NodeDiff } from '../reports/diff-report.ts'
import { submoduleNote, submoduleProblem, submodulesUsed } from './absent-submodules.ts'
import { unpairedStatus } from './both-fleets.ts'
import { CatalogComparer } from './catalog-comparer.ts'
import { type CompiledSide, compileSide } from './compile-side.ts'
import type { DiffSetup } from './diff-setup.ts'
import { nodeFindings } from './node-findings.ts'
import { formerFacts, judgedOnFacts } from './own-facts.ts'
import { SideChanges } from './side-changes.ts'
import { type Verdict, Verdicts } from './verdicts.ts'

export interface NodeResult extends Verdict {
  /** The new side's. */
  readonly news: NodeNews
}

/** Compiles a node on the sides that it needs, and makes its entry of the report. */
export class NodeDiffer {
  private readonly changes: SideChanges | undefined
  private readonly comparer: CatalogComparer
  private readonly verdicts: Verdicts

  constructor(
    private readonly setup: DiffSetup,
    private readonly from: Site,
    private readonly to: Site,
    private readonly lenient: Site | undefined,
  ) {
    this.changes = setup.mayCompileOnce ? new SideChanges(from, to) : undefined
    this.comparer = new CatalogComparer(setup, to)
    this.verdicts = new Verdicts(setup, from, to, this.comparer)
  }

  diff(given: NamedNode): NodeResult {
    const result = this.onSameFacts(given)
    const facts = formerFacts(this.from, this.to, given, result.diff)
    if (facts === undefined) return result
    return {
      ...result,
      diff: judgedOnFacts(this.from, this.optionsOn('from', given), facts, result.diff, this.spelling),
    }
  }

  private onSameFacts(given: NamedNode): NodeResult {
    const { node } = given
    const unpaired = unpairedStatus(this.from, this.to, given)
    if (unpaired === 'removed') return { diff: { node, status: unpaired }, compiles: 1, news: { node, logs: [] } }
    const options = this.optionsOn('to', given)
    const after = compileSide(this.to, options)
    // The report has an upgrade's work, grouped by line.
    const logs = this.lenient ? after.logs.filter(({ upgrade }) => !upgrade) : after.logs
    const news = { node, logs, cruby: after.cruby }
    if (unpaired) {
      const problem = after.problem ?? after.value.refused
      const diff = problem ? failedNode(node, undefined, problem, this.spelling) : { node, status: unpaired }
      return { diff, compiles: 1, news }
    }
    const isUnreached = after.value && this.changes?.reach(options, after.value.record) === false
    if (isUnreached && this.comparer.servesTheSame(this.from.compiler, after.value)) {
      const before = { ...after.value, compiler: this.from.compiler }
      const diff = this.withObjections({ node, status: 'unchanged' }, before, after.value)
      return { ...this.verdicts.keep(options, { diff, compiles: 1 }, [after]), news }
    }
    const before = compileSide(this.from, this.optionsOn('from', given))
    const diff =
      before.value && after.value
        ? this.withObjections(this.comparer.compare(options, before.value, after.value), before.value, after.value)
        : this.uncompared(before, after)
    const work = this.lenient && upgradeWork(this.to, this.lenient, options, before, after)
    const findings = nodeFindings(before, after, work, this.spelling)
    return { ...this.verdicts.keep(options, { diff: { ...diff, findings }, compiles: 2 }, [before, after]), news }
  }

  /** What `diff` would give, if the records of both sides tell. */
  recall(given: NamedNode): NodeResult | undefined {
    const found = this.verdicts.recall({ from: this.optionsOn('from', given), to: this.optionsOn('to', given) })
    if (!found || unpairedStatus(this.from, this.to, given)) return undefined
    return formerFacts(this.from, this.to, given, found.diff) === undefined ? found : undefined
  }

  private optionsOn(side: 'from' | 'to', options: NamedNode): NamedNode {
    const legacyFacts = this.setup.legacyFacts[side] ?? options.legacyFacts
    const isWatched = side === 'to' && this.lenient && legacyFacts !== false
    return { ...options, legacyFacts: isWatched ? 'warn' : legacyFacts }
  }

  private get spelling(): Spelling {
    return { root: this.setup.to.root, respell: this.comparer.respeller(this.from.compiler, this.to.compiler) }
  }

  private uncompared(before: Outcome<CompiledSide>, after: Outcome<CompiledSide>): NodeDiff {
    // Old code may fail only because a submodule's new files stood in.
    const cause =
      after.value && submoduleProblem(submodulesUsed(this.setup.absent.from, after.value.compiler.layout, after.value))
    const [old, now] = [before, after].map(({ problem, value }) => problem ?? value?.refused)
    return failedNode(after.node, cause ?? old, now, this.spelling)
  }

  /** Fails a node that has two catalogs if it uses a submodule that was not fetched, or if an agent would refuse one. */
  private withObjections(diff: NodeDiff, before: CompiledSide, after: CompiledSide): NodeDiff {
    const { absent } = this.setup
    const old = submodulesUsed(absent.from, before.compiler.layout, before)
    const now = submodulesUsed(absent.to, after.compiler.layout, after)
    const [fromProblem, problem] = [old, now].map(submoduleProblem)
    if (fromProblem || problem) return failedNode(diff.node, fromProblem, problem, this.spelling)
    const failed =
      (before.refused || after.refused) && failedNode(diff.node, before.refused, after.refused, this.spelling)
    return { ...diff, ...failed, notes: [...(diff.notes ?? []), ...[...old, ...now].map(submoduleNote)] }
  }
}
