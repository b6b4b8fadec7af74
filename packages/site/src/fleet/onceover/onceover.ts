import type { Compiler } from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import type { NodeRequest } from '@pupcat/evaluator'
import { presetLike } from '@pupcat/facts'
import type { Layout, Tracked } from '@pupcat/loader'
import { PHash, stringify } from '@pupcat/types'
import { type DeclaredFacts, type DeclaredNode, namesOfPair } from '../declared-node.ts'
import { ONCEOVER_FILE, OnceoverFile } from './onceover-file.ts'
import { type OnceoverTest, specTests } from './test-matrix.ts'

type Nodes = ReadonlyMap<string, DeclaredNode>

/** The fleet of a repository that is set up for onceover: a node for each class on each fact set. */
export class Onceover {
  private known: { layout: Layout; file?: Tracked<OnceoverFile | undefined>; nodes?: Tracked<Nodes> } | undefined =
    undefined

  constructor(private readonly compiler: Compiler) {}

  /** Sorted. Throws if there are none. */
  names(): string[] {
    const names = [...this.nodes().keys()].sort()
    if (names.length > 0) return names
    const hint =
      "Only entries with 'tests: spec' or 'tests: all_tests' count, and a pattern needs its module installed."
    throw this.file().error('the test matrix has no class on any node', ['test_matrix'], hint)
  }

  /** No node is charged for the search for classes: what a node is follows from its name and the file. */
  nodes(): Nodes {
    const known = this.current()
    const { tracker } = known.layout
    return tracker.untracked(() => {
      known.nodes = tracker.refresh(known.nodes, () => {
        const file = this.read()
        return new Map((file ? specTests(file, this.compiler) : []).map((test) => this.declare(test)))
      })
      return known.nodes.use()
    })
  }

  private declare(test: OnceoverTest): [string, DeclaredNode] {
    const { node, certname } = namesOfPair(test.className, test.factSet)
    const rule = PHash.of({ parameters: PHash.of({ onceover_class: test.className, onceover_node: test.factSet }) })
    const facts = (): DeclaredFacts => this.facts(test.factSet)
    return [node, { certname, rule, isClassified: true, facts, complete: (request) => this.complete(test, request) }]
  }

  private facts(name: string): DeclaredFacts {
    const file = this.file()
    const warnings = file.data.before?.length
      ? [`The 'before' code of ${ONCEOVER_FILE} is RSpec's, and does not run`]
      : []
    const path = file.factSet(name)
    const facts = path && this.compiler.layout.files.realPath(path)
    if (facts) return { facts, warnings }
    const preset = presetLike(name)
    const advice = `Save the output of 'puppet facts' as spec/factsets/${name}.json.`
    if (!preset) {
      const place = file.place(['nodes', file.data.nodes?.indexOf(name) ?? 0])
      throw new PuppetError('BAD_FACTS', `There is no fact set ${name}, and no preset like it`, { place, hint: advice })
    }
    const { os, overrides, isExact } = preset
    if (!isExact)
      warnings.push(`The fact set ${name} is made from the preset ${os}, with its release changed. ${advice}`)
    // Onceover's own fact sets have the legacy facts.
    return { os, overrides: [overrides], legacyFacts: true, warnings }
  }

  private complete({ className }: OnceoverTest, { trusted, code }: NodeRequest): Partial<NodeRequest> {
    const file = this.file()
    const manifests = code ? undefined : [...file.manifests(), new Source(null, `include '${className}'`)]
    return { manifests, nodeStatement: stringify(trusted.get('certname') ?? ''), stubs: file.stubs }
  }

  private file(): OnceoverFile {
    const file = this.read()
    if (file) return file
    const { directory, files } = this.compiler.layout
    const path = `${directory}/${ONCEOVER_FILE}`
    throw new PuppetError('BAD_CONFIG', `There is no ${path} to take the fleet from`, { hint: files.outsideHint(path) })
  }

  private read(): OnceoverFile | undefined {
    const known = this.current()
    known.file = known.layout.tracker.refresh(known.file, () => OnceoverFile.read(known.layout))
    return known.file.use()
  }

  /** The compiler replaces its layout after a node has run out of time. */
  private current(): NonNullable<Onceover['known']> {
    const { layout } = this.compiler
    if (this.known?.layout !== layout) this.known = { layout }
    return this.known
  }
}
