import { existsSync } from 'node:fs'
import type { Compiler } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { findFactsFile, nodesInFolder } from '@pupcat/facts'
import type { Layout, Tracked } from '@pupcat/loader'
import type { Config } from '../config/config.ts'
import type { Settings } from '../settings/settings.ts'
import { type DeclaredNode, mayBePair } from './declared-node.ts'
import { expandMatrix, type Matrix } from './matrix.ts'
import { Onceover } from './onceover/onceover.ts'

/** A site's nodes: those of the facts folder and of `pupcat.yaml`, or else those of onceover's file. */
export class Fleet {
  private readonly onceover: Onceover | undefined
  private expanded: { layout: Layout; matrix: Tracked<Matrix> } | undefined = undefined

  constructor(
    private readonly settings: Settings,
    private readonly compiler: Compiler,
    private readonly config: Config | undefined,
  ) {
    this.onceover = settings.onceover ? new Onceover(compiler) : undefined
  }

  /** Sorted. A fleet that would test less than its author meant is an error. */
  names(): string[] {
    if (this.onceover) return this.onceover.names()
    const { config } = this
    const [idle] = this.matrix()?.idle ?? []
    if (config && idle) {
      const hint = "If its module is the Puppetfile's, run 'pupcat install'."
      throw config.error(`no class matches '${idle.pattern}'`, idle.keys, hint)
    }
    const { factsDirectory } = this.settings
    const declared = this.declaredNames()
    const inFolder = declared.length > 0 && !existsSync(factsDirectory) ? [] : nodesInFolder(factsDirectory)
    if (declared.length + inFolder.length > 0) return [...new Set([...declared, ...inFolder])].sort()
    throw new PuppetError('BAD_FACTS', `The facts folder ${factsDirectory} holds no .json, .yaml or .yml file`)
  }

  /** Those that need no facts file. There may be none. */
  declaredNames(): string[] {
    if (this.onceover) return [...this.onceover.nodes().keys()]
    const entries = Object.entries(this.config?.data.nodes ?? {})
    const named = entries.filter(([, { os }]) => os !== undefined).map(([name]) => name)
    return [...named, ...(this.matrix()?.nodes.keys() ?? [])]
  }

  has(node: string): boolean {
    return this.declared(node) !== undefined || findFactsFile(this.settings.factsDirectory, node) !== undefined
  }

  declared(node: string): DeclaredNode | undefined {
    if (this.onceover) return mayBePair(node) ? this.onceover.nodes().get(node) : undefined
    const { config } = this
    const entries = config?.data.nodes
    const { os, classes } = (entries && Object.hasOwn(entries, node) && entries[node]) || {}
    if (os === undefined) return mayBePair(node) ? this.matrix()?.nodes.get(node) : undefined
    const preset = { os, place: () => config?.place(['nodes', node, 'os']) }
    return {
      isClassified: classes !== undefined,
      // A preset only stands in for real facts.
      facts: () => (findFactsFile(this.settings.factsDirectory, node) === undefined ? preset : undefined),
    }
  }

  /** Where a site declares its nodes, any other name is a slip, and not a node with no facts. */
  refuseStranger(node: string): void {
    const declares = this.onceover ?? this.config?.data.matrix ?? this.config?.data.nodes
    if (!declares || this.has(node) || (!this.onceover && this.declaredNames().length === 0)) return
    const names = this.names()
    const longName = names.find((name) => name.startsWith(`${node}.`))
    const advice = `Its nodes are such as ${names[0]}. For another, give --facts FILE or --os NAME.`
    throw new PuppetError('BAD_FACTS', `The fleet has no node ${node}`, {
      hint: longName ? `Did you mean '${longName}'?` : (didYouMean(node, names) ?? advice),
    })
  }

  /** No node is charged for the search: what a node is follows from its name and the file. */
  private matrix(): Matrix | undefined {
    const { config, compiler } = this
    if (!config?.data.matrix) return undefined
    const { layout } = compiler
    const known = this.expanded?.layout === layout ? this.expanded.matrix : undefined
    return layout.tracker.untracked(() => {
      this.expanded = { layout, matrix: layout.tracker.refresh(known, () => expandMatrix(config, compiler)) }
      return this.expanded.matrix.use()
    })
  }
}
