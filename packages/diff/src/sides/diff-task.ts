import { type Catalog, serializeCatalog, viewOfCatalog } from '@pupcat/catalog'
import type { Compiler, NodeNews, NodeRecord, Outcome, Problem } from '@pupcat/compiler'
import type { FleetTask } from '@pupcat/fleet'
import { portablePath, portableProblem } from '@pupcat/fleet'
import type { IgnoreRule, NamedNode, Settings, Site } from '@pupcat/site'
import { compareCatalogs } from '../compare/compare.ts'
import { moduleRespeller, respelled } from '../compare/respell.ts'
import { type SourceRequest, sourceRequestOf } from '../compare/sources.ts'
import type { NodeDiff } from '../reports/diff-report.ts'
import { type AbsentSubmodule, submoduleNote, submoduleProblem, submodulesUsed } from './absent-submodules.ts'
import { identityOf } from './identity.ts'
import { comparedNode } from './node-diff.ts'
import { ServedFiles } from './served-files.ts'
import { SideChanges } from './side-changes.ts'

export interface DiffSetup {
  readonly from: Settings
  readonly to: Settings
  /** Whether a node is taken as unchanged when both sides agree on all its inputs. They must have the same settings. */
  readonly mayCompileOnce: boolean
  /** Whether each side has a module path of its own. */
  readonly modulesMoved: boolean
  readonly absent: { readonly from: readonly AbsentSubmodule[]; readonly to: readonly AbsentSubmodule[] }
  readonly ignore: readonly IgnoreRule[]
  readonly tags: boolean
}

interface NodeResult {
  readonly diff: NodeDiff
  readonly compiles: 1 | 2
  /** The new side's. */
  readonly news: NodeNews
}

interface CompiledSide {
  readonly catalog: Catalog
  readonly text: string
  readonly compiler: Compiler
  readonly record: NodeRecord
}

export const diffTask: FleetTask<DiffSetup, NamedNode, NodeResult> = {
  name: 'diff',
  start(setup, open) {
    const differ = new NodeDiffer(setup, open(setup.from), open(setup.to))
    return (options) => differ.diff(options)
  },
  failed: ({ node }, problem, { to }) => ({
    diff: failedNode(node, undefined, problem, to.root),
    compiles: 1,
    news: { node, logs: [] },
  }),
}

class NodeDiffer {
  private readonly changes: SideChanges | undefined
  private served: ServedFiles | undefined = undefined
  private respell: ((text: string) => string) | undefined = undefined

  constructor(
    private readonly setup: DiffSetup,
    private readonly from: Site,
    private readonly to: Site,
  ) {
    this.changes = setup.mayCompileOnce ? new SideChanges(from, to) : undefined
  }

  diff(options: NamedNode): NodeResult {
    const { node } = options
    const after = compile(this.to, options)
    const news = { node, logs: after.logs, cruby: after.cruby }
    const isUnreached = after.value && this.changes?.reach(options, after.value.record) === false
    if (isUnreached && this.servesTheSame(this.from.compiler, after.value)) {
      const before = { ...after.value, compiler: this.from.compiler }
      return { diff: this.withSubmodules({ node, status: 'unchanged' }, before, after.value), compiles: 1, news }
    }
    const before = compile(this.from, options)
    if (before.value && after.value) {
      const diff = this.compare(options, before.value, after.value)
      return { diff: this.withSubmodules(diff, before.value, after.value), compiles: 2, news }
    }
    // Old code may fail only because a submodule's new files stood in.
    const cause =
      after.value && submoduleProblem(submodulesUsed(this.setup.absent.from, after.value.compiler.layout, after.value))
    return { diff: failedNode(node, cause ?? before.problem, after.problem, this.setup.to.root), compiles: 2, news }
  }

  /** A submodule that was not fetched matters only to the nodes that use it. */
  private withSubmodules(diff: NodeDiff, before: CompiledSide, after: CompiledSide): NodeDiff {
    const { absent, to } = this.setup
    const old = submodulesUsed(absent.from, before.compiler.layout, before)
    const now = submodulesUsed(absent.to, after.compiler.layout, after)
    if (old.length + now.length === 0) return diff
    const [fromProblem, problem] = [old, now].map(submoduleProblem)
    if (fromProblem || problem) return failedNode(diff.node, fromProblem, problem, to.root)
    return { ...diff, notes: [...old, ...now].map(submoduleNote) }
  }

  private compare(options: NamedNode, before: CompiledSide, after: CompiledSide): NodeDiff {
    const { node } = options
    if (before.text === after.text && this.servesTheSame(before.compiler, after)) return { node, status: 'unchanged' }
    const { ignore, tags, modulesMoved, to } = this.setup
    if (modulesMoved) this.respell ??= moduleRespeller(before.compiler.layout, after.compiler.layout)
    const served = this.servedFiles(before.compiler, after.compiler)
    const oldView = viewOfCatalog(before.catalog)
    const changes = compareCatalogs(
      this.respell ? respelled(oldView, this.respell) : oldView,
      viewOfCatalog(after.catalog),
      {
        tags,
        compareSources: (old, now) => served.compare(old, now),
        showPath: (path) => portablePath(path, to.root),
      },
    )
    return comparedNode(node, changes, ignore, () => identityOf(node, this.to.facts(options, false, () => {}).facts))
  }

  private servesTheSame(from: Compiler, { catalog, compiler }: CompiledSide): boolean {
    const differs = (request: SourceRequest | undefined): boolean =>
      request !== undefined && this.servedFiles(from, compiler).compare(request, request).length > 0
    return !catalog.declared.some((resource) => differs(sourceRequestOf(resource)))
  }

  private servedFiles(from: Compiler, to: Compiler): ServedFiles {
    if (this.served?.from !== from.layout || this.served.to !== to.layout) {
      this.served = new ServedFiles(from.layout, to.layout)
    }
    return this.served
  }
}

/** A catalog that cannot be written as JSON fails here, as it would in `compile`. */
function compile(side: Site, options: NamedNode): Outcome<CompiledSide> {
  return side.evaluate(options, ({ catalog, compiler, record }) => ({
    catalog,
    text: serializeCatalog(catalog, { version: 0, uuid: '' }),
    compiler,
    record,
  }))
}

function failedNode(node: string, from: Problem | undefined, to: Problem | undefined, root: string): NodeDiff {
  return {
    node,
    status: 'failed',
    problem: to && portableProblem(to, root),
    fromProblem: from && portableProblem(from, root),
  }
}
