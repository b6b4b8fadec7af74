import type { NodeRecord } from '@pupcat/compiler'
import type { Input, Reads, VolatileSource } from '@pupcat/loader'
import type { NamedNode, Site } from '@pupcat/site'
import { lazy } from '@pupcat/types'

/**
 * Tells whether a node that the new side has compiled could come out differently on the old side, whose settings are
 * the same. It asks both sides for each input in the node's record, and does not ask git, so that uncommitted edits,
 * links and borrowed modules need no rules of their own.
 */
export class SideChanges {
  private readonly changedInputs = new Map<Input, boolean>()
  /** Nodes share most of their reads, which are then judged once. */
  private readonly changedReads = new WeakMap<Reads, boolean>()

  constructor(
    private readonly from: Site,
    private readonly to: Site,
  ) {}

  reach(node: NamedNode, record: NodeRecord): boolean {
    const { settings, reads } = record
    // The classifier has put it in another environment.
    if (settings !== this.to.compiler.settings) return true
    if ([...(reads.volatile ?? [])].some((source) => !this.isSameForBoth(source))) return true
    try {
      return !this.hasSameTexts(node, record) || this.anyChanged(reads) || this.anyKeyChanged(record)
    } catch {
      // The old side cannot be opened or has a data file that does not parse, which its compile will report.
      return true
    }
  }

  /** Both sides ask one PuppetDB, but each collects the exports of its own fleet. */
  private isSameForBoth(source: VolatileSource): boolean {
    return source === 'puppetdb' || (source === 'exports' && !this.to.settings.collectExported)
  }

  /** Both sides run the same classifier program. Only a folder of answers is a side's own. */
  private hasSameTexts(node: NamedNode, { config, classifierAnswer }: NodeRecord): boolean {
    const { from } = this
    if (from.config?.file.text !== config) return false
    const { classifier } = from.settings
    return !classifier || !('folder' in classifier) || from.classifierAnswer(node) === classifierAnswer
  }

  private anyChanged(reads: Reads): boolean {
    let changed = this.changedReads.get(reads)
    if (changed === undefined) {
      changed =
        [...(reads.inputs ?? [])].some((input) => this.hasChanged(input)) ||
        reads.used.some((used) => !used.isCountedByKeys && this.anyChanged(used))
      this.changedReads.set(reads, changed)
    }
    return changed
  }

  private anyKeyChanged({ asked: { hiera } }: NodeRecord): boolean {
    const keys = lazy(() => new Set(hiera.keys))
    return hiera.files.some((file) => {
      // HOCON can include other files.
      if (file.format !== 'hocon' && !this.hasChanged(`content ${file.path}`)) return false
      const [before, after] = [this.from, this.to].map(({ compiler }) =>
        compiler.evaluator.codebase.hiera.keyAnswers(file, (key) => keys().has(key)),
      )
      return before !== after
    })
  }

  private hasChanged(input: Input): boolean {
    let changed = this.changedInputs.get(input)
    if (changed === undefined) {
      changed = this.from.compiler.layout.answers.to(input) !== this.to.compiler.layout.answers.to(input)
      this.changedInputs.set(input, changed)
    }
    return changed
  }
}
