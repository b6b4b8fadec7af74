import { resolve } from 'node:path'
import { checkAsAgent } from '@pupcat/check'
import type { Finish, NodeFacts, NodeRecord, Outcome, Prepared, Shelf, Surroundings } from '@pupcat/compiler'
import {
  announce,
  Compiler,
  checkNodeName,
  confined,
  DEFAULT_NODE,
  discover,
  TimeLimit,
  toProblem,
} from '@pupcat/compiler'
import type { FunctionStub, NodeRequest } from '@pupcat/evaluator'
import { findFactsFile, nodeFacts } from '@pupcat/facts'
import { installAdvice } from '@pupcat/install'
import type { WatchedPath } from '@pupcat/loader'
import type { Classification } from './classifier/answer.ts'
import { Classifier } from './classifier/classifier.ts'
import { answerFiles } from './classifier/folder.ts'
import type { Config } from './config/config.ts'
import { Exchange } from './exchange/exchange.ts'
import { givenExports } from './exported/given.ts'
import { NodeConfiguration } from './fleet/configure-node.ts'
import { Fleet } from './fleet/fleet.ts'
import { type NamedNode, soleNodeLike } from './nodes/node-list.ts'
import type { NodeOptions } from './nodes/options.ts'
import { isPattern } from './nodes/patterns.ts'
import { BlockingClient, type QueryClient } from './puppetdb/blocking-client.ts'
import { exportsInPuppetDb } from './puppetdb/collect.ts'
import { queryFunction } from './puppetdb/query-function.ts'
import { type Reach, reachOfCompile } from './records/reach.ts'
import type { PresentNode } from './records/recall.ts'
import type { Recalled } from './records/record.ts'
import { Records } from './records/records.ts'
import { classifierOf, configOf, ownFactsFileOf } from './settings/checkout.ts'
import type { Settings } from './settings/settings.ts'
import { stubsOf } from './stubs/stubs.ts'

/** What a Puppet server has around its compiler, on one thread: configuration, a classifier, and other nodes' data. */
export class Site {
  readonly exchange: Exchange
  readonly records: Records
  private readonly classifier: Classifier | undefined
  private readonly puppetdb: BlockingClient | undefined
  /** Those of the other environments that the classifier has named. */
  private readonly others = new Map<string, Compiler>()
  private parsedConfig: Config | undefined = undefined
  /** Set during `reaching`. */
  private onEnded: ((record: NodeRecord) => void) | undefined = undefined
  private knownFleet: Fleet | undefined = undefined
  /** By their compiler, or by the mocks that they add to. Nodes that share one map share their resolved names. */
  private readonly stubs = new WeakMap<object, ReadonlyMap<string, FunctionStub>>()

  /** A `compiler` that is given must have the same settings, but for what `pupcat.yaml` says of nodes and stubs. */
  constructor(
    readonly settings: Settings,
    timeLimit: TimeLimit = new TimeLimit(settings.evaluator.limits.seconds),
    readonly compiler: Compiler = new Compiler(settings, timeLimit, undefined, installAdvice),
  ) {
    const { limits } = settings.layout
    const classifier = classifierOf(settings)
    this.records = new Records({ settings, configFile: () => this.config?.file, present: (node) => this.present(node) })
    this.exchange = new Exchange(
      () => this.nodeNames(),
      (...node) => this.evaluateAlone(...node),
      this.records,
    )
    this.classifier = classifier && new Classifier(classifier, limits)
    this.puppetdb = settings.puppetdb && new BlockingClient(settings.puppetdb, limits)
  }

  /** A site that starts with what earlier ones have left on the shelf. */
  static onShelf(settings: Settings, shelf: Shelf, timeLimit?: TimeLimit): Site {
    return new Site(settings, timeLimit, new Compiler(settings, timeLimit, shelf, installAdvice))
  }

  get config(): Config | undefined {
    this.parsedConfig ??= configOf(this.settings)
    return this.parsedConfig
  }

  get fleet(): Fleet {
    this.knownFleet ??= new Fleet(this.settings, this.compiler, this.config)
    return this.knownFleet
  }

  /**
   * Evaluates one node, and gives the result to `finish`. `extra` adds to the request that `options` make. It throws
   * only `Postponed`, which is for a fleet's run to catch.
   */
  evaluate<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    const { node = '' } = options
    if (isPattern(node)) {
      try {
        options = { ...options, node: soleNodeLike(this, node) }
      } catch (error) {
        return { node, logs: [], problem: toProblem(error) }
      }
    }
    return this.usesFleet(options)
      ? this.exchange.evaluate(options, finish, extra)
      : this.evaluateAlone(options, finish, extra)
  }

  /** What the last compile of `work` came to, even if it failed. `reach` is undefined if no code ran. */
  reaching<T>(work: () => T): { outcome: T; reach: Reach | undefined } {
    let last: NodeRecord | undefined
    this.onEnded = (record) => {
      last = record
    }
    try {
      return { outcome: work(), reach: last && reachOfCompile(last) }
    } finally {
      this.onEnded = undefined
    }
  }

  /** The records of earlier compiles that `evaluate` would only repeat, newest first. It may throw `Postponed` too. */
  recall(options: NamedNode): Recalled[] {
    if (this.usesFleet(options)) return this.exchange.recall(options)
    return this.records.find(options, { now: options.now?.getTime(), seed: options.seed })
  }

  /** The names of the fleet's nodes, sorted. Throws if there are none. */
  nodeNames(): string[] {
    return this.fleet.names()
  }

  /** A node's facts, before `pupcat.yaml` adds to those of a file. */
  facts(
    options: NodeOptions,
    isWholeSite: boolean,
    warn: (message: string) => void,
    compiler: Compiler = this.compiler,
  ): NodeFacts {
    const { factsDirectory, facterDb } = this.settings
    const { node, os, facts } = options
    if (isWholeSite && node !== undefined && (os ?? facts) === undefined) this.fleet.refuseStranger(node)
    return this.configurationOf(options).facts(
      (changes) => nodeFacts(compiler, { ...options, ...changes, factsDirectory, facterDb }, isWholeSite, warn),
      warn,
    )
  }

  /** The facts file that this site's own commit has for a node. A compile takes the working tree's. */
  ownFactsFile(node: string): string | null | undefined {
    return ownFactsFileOf(this.settings, node)
  }

  /** The classifier's answer for a node, as it gave it. */
  classifierAnswer(options: NodeOptions): string | undefined {
    const node = this.nodeToClassify(options)
    return node === undefined ? undefined : this.classifier?.answer(node).text
  }

  /** Saves the caches, and lets go of PuppetDB. The site stays usable. */
  flush(): void {
    this.puppetdb?.close()
    this.records.flush()
    for (const compiler of this.compilers) compiler.flush()
  }

  /** Leaves the code that it has loaded on its shelf, for a site that is opened after an edit. */
  shelve(): void {
    this.flush()
    for (const compiler of this.compilers) compiler.shelve()
  }

  /** Where an edit can change something that its code has read. */
  watchedPaths(): WatchedPath[] {
    return this.compilers.flatMap((compiler) => compiler.watchedPaths())
  }

  private get compilers(): Compiler[] {
    return [this.compiler, ...this.others.values()]
  }

  private usesFleet(options: NodeOptions): boolean {
    return this.settings.collectExported && !options.exported
  }

  /** Evaluates a node in its own environment, without gathering other nodes' exports. */
  private evaluateAlone<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    try {
      const draft = this.records.begin(options, extra)
      const compiler = this.compilerFor(options)
      const ended = (record: NodeRecord, outcome: Outcome<unknown>): void => {
        draft?.end(compiler, record, outcome)
        this.onEnded?.(record)
      }
      return compiler.evaluate(options, { ...this.surroundingsOf(options, compiler), ended }, finish, extra)
    } catch (error) {
      return { node: options.node ?? DEFAULT_NODE, logs: [], problem: toProblem(error) }
    }
  }

  private present(options: NodeOptions): PresentNode {
    const { node = DEFAULT_NODE, facts } = options
    const compiler = this.compilerFor(options)
    const { factsDirectory } = this.settings
    const factsPath = (): string | undefined => {
      if (this.fleet.declared(node) || typeof facts === 'object') return undefined
      const path = facts === undefined ? findFactsFile(factsDirectory, node) : resolve(facts)
      return path && compiler.confined(path)
    }
    const prepare = (): Prepared => compiler.prepare(options, this.surroundingsOf(options, compiler))
    return { compiler, classifierAnswer: this.classifierAnswer(options), factsPath, prepare }
  }

  /** The environment that the classifier puts a node in wins over the one that was asked for, as in Puppet. */
  private compilerFor(options: NodeOptions): Compiler {
    const name = this.classify(options)?.environment
    if (name === undefined || name === this.settings.layout.name) return this.compiler
    const compiler = this.others.get(name) ?? this.compiler.withSettings(settingsFor(name, this.settings))
    this.others.set(name, compiler)
    return compiler
  }

  private surroundingsOf(options: NodeOptions, compiler: Compiler): Surroundings {
    const exported = options.exported && givenExports(options.exported, compiler)
    return {
      facts: (isWholeSite, warn) => this.facts(options, isWholeSite, warn, compiler),
      complete: (request) => this.complete({ ...request, exported }, options, compiler),
      texts: () => ({ config: this.config?.file.text, classifierAnswer: this.classifierAnswer(options) }),
      check: (result) => checkAsAgent(result, this.config?.constraints),
    }
  }

  /** Adds the site's part to a request. What the caller gave in `options` wins. */
  private complete(request: NodeRequest, options: NodeOptions, compiler: Compiler): NodeRequest {
    const { config, puppetdb } = this
    if (!config && !puppetdb && !this.classifier && !this.settings.onceover) return request
    if (config) announce({ reads: [config.file.path] })
    const answer = isWholeNode(options) ? (this.classify(options) ?? {}) : null
    const configured = this.configurationOf(options).complete({ ...request, stubs: undefined }, answer)
    const database = puppetdb && recordingQueries(puppetdb, compiler)
    const stubs =
      this.stubs.get(configured.stubs ?? compiler) ??
      new Map([
        ...(config ? stubsOf(config, compiler) : []),
        ...(configured.stubs ?? []),
        ...(database ? [['puppetdb_query', queryFunction(database)] as const] : []),
      ])
    this.stubs.set(configured.stubs ?? compiler, stubs)
    return {
      ...configured,
      stubs: request.stubs ? new Map([...stubs, ...request.stubs]) : stubs,
      exported: request.exported ?? (database && exportsInPuppetDb(database, request.name)),
    }
  }

  private configurationOf(options: NodeOptions): NodeConfiguration {
    const { node } = options
    return new NodeConfiguration(options, this.config, node === undefined ? undefined : this.fleet.declared(node))
  }

  private classify(options: NodeOptions): Classification | undefined {
    const node = this.nodeToClassify(options)
    if (node === undefined) return undefined
    const { classifier } = this.settings
    if (classifier && 'folder' in classifier) announce({ reads: answerFiles(classifier, node) })
    return this.classifier?.classify(node)
  }

  private nodeToClassify(options: NodeOptions): string | undefined {
    if (!this.classifier || !isWholeNode(options)) return undefined
    checkNodeName(options.node)
    return this.fleet.declared(options.node)?.isClassified ? undefined : options.node
  }
}

/** A class, define or function that is tried on its own is no node, and is not classified. */
function isWholeNode(options: NodeOptions): options is NodeOptions & { node: string } {
  return options.node !== undefined && options.code !== '' && (options.class ?? options.define) === undefined
}

/** Notes each query in the record of the node that `compiler` is running. */
function recordingQueries(client: BlockingClient, compiler: Compiler): QueryClient {
  return {
    connection: client.connection,
    query(query) {
      compiler.layout.tracker.noteVolatile('puppetdb')
      return client.query(query)
    },
  }
}

/** A control repo has one copy of the code, which serves any environment that the classifier names. */
function settingsFor(name: string, settings: Settings): Settings {
  const { root, codeFolder, layout, classifier, environmentPath } = settings
  const { manifest, modulePath } = layout
  const { directory } = discover(codeFolder, name, { manifest, modulePath, environmentPath })
  if (classifier && 'folder' in classifier) confined(directory, root, [])
  return { ...settings, layout: { ...layout, name, directory } }
}
