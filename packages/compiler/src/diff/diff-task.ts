import {
  type Catalog,
  compareCatalogs,
  type IgnoreRule,
  type SourceRequest,
  serializeCatalog,
  sourceRequestOf,
  viewCatalog,
} from '@pupcat/catalog'
import type { Engine, NodeNews, Outcome } from '../environment/engine.ts'
import type { Settings } from '../environment/settings.ts'
import type { Problem } from '../errors/problem.ts'
import { nodeFacts } from '../facts/node-facts.ts'
import type { NamedNode } from '../fleet/node-list.ts'
import type { FleetTask } from '../fleet/task.ts'
import { portablePath, portableProblem } from '../reports/portable.ts'
import { identityOf } from './identity.ts'
import { comparedNode } from './node-diff.ts'
import type { NodeDiff } from './report.ts'
import { moduleRespeller } from './respell.ts'
import { ServedFiles } from './served-files.ts'
import { TreeChanges, type Trees } from './tree-changes.ts'

export interface DiffSetup {
  readonly from: Settings
  readonly to: Settings
  /** Given when the sides differ in nothing but these trees, so that equal reads mean equal catalogs. */
  readonly trees: Trees | undefined
  /** Whether each side has a module path of its own. */
  readonly modulesMoved: boolean
  readonly ignore: readonly IgnoreRule[]
  readonly tags: boolean
}

interface NodeResult {
  readonly diff: NodeDiff
  readonly compiles: 1 | 2
  /** The new side's. */
  readonly news: NodeNews
}

interface Side {
  readonly catalog: Catalog
  readonly text: string
  readonly engine: Engine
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
  private readonly changes: TreeChanges | undefined
  private served: ServedFiles | undefined = undefined
  private respell: ((text: string) => string) | undefined = undefined

  constructor(
    private readonly setup: DiffSetup,
    private readonly from: Engine,
    private readonly to: Engine,
  ) {
    this.changes = setup.trees && new TreeChanges(setup.trees)
  }

  diff(options: NamedNode): NodeResult {
    const { node } = options
    const log = this.to.layout.reads
    const { result: after, reads } = log.track(() => compile(this.to, options))
    const news = { node, logs: after.logs, cruby: after.cruby }
    const readTheSame = !after.readsIncomplete && this.changes?.affect(reads, log) === false
    if (after.value && readTheSame && this.servesTheSame(this.from, after.value)) {
      return { diff: { node, status: 'unchanged' }, compiles: 1, news }
    }
    const before = compile(this.from, options)
    const diff =
      before.value && after.value
        ? this.compare(options, before.value, after.value)
        : failedNode(node, before.problem, after.problem, this.setup.to.root)
    return { diff, compiles: 2, news }
  }

  private compare(options: NamedNode, before: Side, after: Side): NodeDiff {
    const { node } = options
    if (before.text === after.text && this.servesTheSame(before.engine, after)) return { node, status: 'unchanged' }
    const { ignore, tags, modulesMoved, to } = this.setup
    if (modulesMoved) this.respell ??= moduleRespeller(before.engine.layout, after.engine.layout)
    const served = this.servedFiles(before.engine, after.engine)
    const changes = compareCatalogs(viewCatalog(before.catalog, this.respell), viewCatalog(after.catalog), {
      tags,
      compareSources: (old, now) => served.compare(old, now),
      showPath: (path) => portablePath(path, to.root),
    })
    return comparedNode(node, changes, ignore, () =>
      identityOf(node, nodeFacts(this.to, options, false, () => {}).facts),
    )
  }

  private servesTheSame(from: Engine, { catalog, engine }: Side): boolean {
    const differs = (request: SourceRequest | undefined): boolean =>
      request !== undefined && this.servedFiles(from, engine).compare(request, request).length > 0
    return !catalog.declared.some((resource) => differs(sourceRequestOf(resource)))
  }

  private servedFiles(from: Engine, to: Engine): ServedFiles {
    if (this.served?.from !== from.layout || this.served.to !== to.layout) {
      this.served = new ServedFiles(from.layout, to.layout)
    }
    return this.served
  }
}

/** A catalog that cannot be written as JSON fails here, as it would in `compile`. */
function compile(side: Engine, options: NamedNode): Outcome<Side> {
  return side.evaluate(options, ({ catalog }, engine) => ({
    catalog,
    text: serializeCatalog(catalog, { version: 0, uuid: '' }),
    engine,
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
