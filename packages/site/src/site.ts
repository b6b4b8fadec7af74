import { checkAsAgent } from '@pupcat/check'
import type { Finish, NodeFacts, Outcome, Surroundings } from '@pupcat/compiler'
import {
  announce,
  Compiler,
  checkNodeName,
  DEFAULT_NODE,
  discover,
  isInside,
  TimeLimit,
  toProblem,
} from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { FunctionStub, NodeRequest } from '@pupcat/evaluator'
import { nodeFacts, nodesInFolder } from '@pupcat/facts'
import { isWithin } from '@pupcat/loader'
import { PHash } from '@pupcat/types'
import type { Classification } from './classifier/answer.ts'
import { Classifier } from './classifier/classifier.ts'
import { answerFiles } from './classifier/folder.ts'
import type { Config } from './config/config.ts'
import { configuredExtensions, configureFacts } from './config/node-rules.ts'
import { stubsOf } from './config/stubs.ts'
import { Exchange } from './exported/exchange.ts'
import { givenExports } from './exported/given.ts'
import type { NodeOptions } from './nodes/options.ts'
import { BlockingClient, type QueryClient } from './puppetdb/blocking-client.ts'
import { exportsInPuppetDb } from './puppetdb/collect.ts'
import { queryFunction } from './puppetdb/query-function.ts'
import { classifierOf, configOf } from './settings/checkout.ts'
import type { Settings } from './settings/settings.ts'

/** What a Puppet server has around its compiler, on one thread: configuration, a classifier, and other nodes' data. */
export class Site {
  readonly compiler: Compiler
  readonly exchange: Exchange
  private readonly classifier: Classifier | undefined
  private readonly puppetdb: BlockingClient | undefined
  /** Those of the other environments that the classifier has named. */
  private readonly others = new Map<string, Compiler>()
  private parsedConfig: Config | undefined = undefined
  private readonly stubs = new Map<Compiler, ReadonlyMap<string, FunctionStub>>()

  constructor(
    readonly settings: Settings,
    private readonly timeLimit: TimeLimit = new TimeLimit(settings.evaluator.limits.seconds),
  ) {
    const { limits } = settings.layout
    const classifier = classifierOf(settings)
    this.compiler = new Compiler(settings, timeLimit)
    this.exchange = new Exchange(settings.factsDirectory, (...node) => this.evaluateAlone(...node))
    this.classifier = classifier && new Classifier(classifier, limits)
    this.puppetdb = settings.puppetdb && new BlockingClient(settings.puppetdb, limits)
  }

  get config(): Config | undefined {
    this.parsedConfig ??= configOf(this.settings)
    return this.parsedConfig
  }

  /**
   * Evaluates one node, and gives the result to `finish`. `extra` adds to the request that `options` make. It throws
   * only `Postponed`, which is for a fleet's run to catch.
   */
  evaluate<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    const usesFleet = this.settings.collectExported && !options.exported
    return usesFleet ? this.exchange.evaluate(options, finish, extra) : this.evaluateAlone(options, finish, extra)
  }

  /** The names of the fleet's nodes, sorted. Throws if there are none. */
  nodeNames(): string[] {
    const { factsDirectory } = this.settings
    const names = nodesInFolder(factsDirectory)
    if (names.length > 0) return names
    throw new PuppetError('BAD_FACTS', `The facts folder ${factsDirectory} holds no .json, .yaml or .yml file`)
  }

  /** A node's facts, before `pupcat.yaml` adds to them. */
  facts(
    options: NodeOptions,
    isWholeSite: boolean,
    warn: (message: string) => void,
    compiler: Compiler = this.compiler,
  ): NodeFacts {
    const { factsDirectory, facterDb } = this.settings
    return nodeFacts(compiler, { ...options, factsDirectory, facterDb }, isWholeSite, warn)
  }

  /** The classifier's answer for a node, as it gave it. */
  classifierAnswer(options: NodeOptions): string | undefined {
    const node = this.nodeToClassify(options)
    return node === undefined ? undefined : this.classifier?.answer(node).text
  }

  /** Saves the caches, and lets go of PuppetDB. The site stays usable. */
  flush(): void {
    this.puppetdb?.close()
    for (const compiler of [this.compiler, ...this.others.values()]) compiler.flush()
  }

  /** Evaluates a node in its own environment, without gathering other nodes' exports. */
  private evaluateAlone<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    try {
      const compiler = this.compilerFor(options)
      return compiler.evaluate(options, this.surroundingsOf(options, compiler), finish, extra)
    } catch (error) {
      return { node: options.node ?? DEFAULT_NODE, logs: [], problem: toProblem(error) }
    }
  }

  /** The environment that the classifier puts a node in wins over the one that was asked for, as in Puppet. */
  private compilerFor(options: NodeOptions): Compiler {
    const name = this.classify(options)?.environment
    if (name === undefined || name === this.settings.layout.name) return this.compiler
    const compiler = this.others.get(name) ?? new Compiler(settingsFor(name, this.settings), this.timeLimit)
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
    if (!config && !puppetdb && !this.classifier) return request
    if (config) this.configure(config, request, options)
    const answer = this.classify(options)
    const database = puppetdb && recordingQueries(puppetdb, compiler)
    const stubs =
      this.stubs.get(compiler) ??
      new Map([
        ...(config ? stubsOf(config) : []),
        ...(database ? [['puppetdb_query', queryFunction(database)] as const] : []),
      ])
    this.stubs.set(compiler, stubs)
    return {
      ...request,
      classes: answer?.classes,
      parameters: joined(answer?.parameters, request.parameters),
      stubs: request.stubs ? new Map([...stubs, ...request.stubs]) : stubs,
      exported: request.exported ?? (database && exportsInPuppetDb(database, request.name)),
    }
  }

  private configure(config: Config, { name, facts, trusted }: NodeRequest, options: NodeOptions): void {
    announce({ reads: [config.file.path] })
    configureFacts(config, name, facts, typeof options.facts === 'object')
    const own = trusted.get('extensions')
    if (!(own instanceof PHash)) return
    const configured = configuredExtensions(config, name)
    trusted.set('extensions', (options.trusted ? joined(configured, own) : joined(own, configured)) ?? own)
  }

  private classify(options: NodeOptions): Classification | undefined {
    const node = this.nodeToClassify(options)
    if (node === undefined) return undefined
    const { classifier } = this.settings
    if (classifier && 'folder' in classifier) announce({ reads: answerFiles(classifier, node) })
    return this.classifier?.classify(node)
  }

  /** A class, define or function that is tried on its own is no node, and is not classified. */
  private nodeToClassify({ node, code, class: className, define }: NodeOptions): string | undefined {
    if (!this.classifier || node === undefined || code === '' || (className ?? define) !== undefined) return undefined
    checkNodeName(node)
    return node
  }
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

function joined(under: PHash | undefined, over: PHash | undefined): PHash | undefined {
  return under && over ? new PHash([...under.entries(), ...over.entries()]) : (over ?? under)
}

/** A control repo has one copy of the code, which serves any environment that the classifier names. */
function settingsFor(name: string, settings: Settings): Settings {
  const { root, layout, classifier, environmentPath } = settings
  const { manifest, modulePath } = layout
  const { directory } = discover(root, name, { manifest, modulePath, environmentPath })
  if (isWithin(directory, root) && !isInside(directory, root) && classifier && 'folder' in classifier) {
    throw new PuppetError('NOT_ALLOWED', `The environment ${directory} is a link that leads outside ${root}`)
  }
  return { ...settings, layout: { ...layout, name, directory } }
}
