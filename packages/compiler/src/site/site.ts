import { PuppetError } from '@pupcat/diagnostics'
import type { FunctionStub, NodeRequest } from '@pupcat/evaluator'
import { isWithin } from '@pupcat/loader'
import { PHash } from '@pupcat/types'
import type { Classification } from '../classifier/answer.ts'
import { Classifier } from '../classifier/classifier.ts'
import { answerFiles } from '../classifier/folder.ts'
import type { Config } from '../config/config.ts'
import { isInside } from '../config/is-inside.ts'
import { configuredExtensions, configureFacts } from '../config/node-rules.ts'
import { stubsOf } from '../config/stubs.ts'
import { discover } from '../environment/discover.ts'
import type { Engine, Finish, Outcome } from '../environment/engine.ts'
import type { Settings } from '../environment/settings.ts'
import { toProblem } from '../errors/problem.ts'
import { Exchange } from '../exported/exchange.ts'
import { checkNodeName } from '../nodes/node-name.ts'
import { DEFAULT_NODE, type NodeOptions } from '../nodes/options.ts'
import { BlockingClient } from '../puppetdb/blocking-client.ts'
import { exportsInPuppetDb } from '../puppetdb/collect.ts'
import { queryFunction } from '../puppetdb/query-function.ts'
import { classifierOf, configOf } from './checkout.ts'

/** What a Puppet server has around its compiler, on one thread: configuration, a classifier, and other nodes' data. */
export class Site {
  readonly exchange: Exchange
  private readonly classifier: Classifier | undefined
  private readonly puppetdb: BlockingClient | undefined
  /** The other environments that the classifier has named. */
  private readonly others = new Map<string, Engine>()
  private parsedConfig: Config | undefined = undefined
  private stubs: ReadonlyMap<string, FunctionStub> | undefined = undefined

  /** `open` gives an engine that shares this site. */
  constructor(
    private readonly engine: Engine,
    private readonly open: (settings: Settings) => Engine,
  ) {
    const { site, layout } = engine.settings
    const classifier = classifierOf(engine.settings)
    this.exchange = new Exchange(engine)
    this.classifier = classifier && new Classifier(classifier, layout.limits)
    this.puppetdb = site.puppetdb && new BlockingClient(site.puppetdb, layout.limits)
  }

  get config(): Config | undefined {
    this.parsedConfig ??= configOf(this.engine.settings)
    return this.parsedConfig
  }

  evaluate<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    const usesFleet = this.engine.settings.site.collectExported && !options.exported
    return usesFleet ? this.exchange.evaluate(options, finish, extra) : this.evaluateAlone(options, finish, extra)
  }

  /** Evaluates a node in its own environment, with no regard for the fleet. */
  evaluateAlone<T>(options: NodeOptions, finish: Finish<T>, extra?: Partial<NodeRequest>): Outcome<T> {
    try {
      const engine = this.engineFor(options)
      const outcome = engine.evaluateHere(options, finish, extra)
      return engine === this.engine ? outcome : { ...outcome, readsIncomplete: true }
    } catch (error) {
      return { node: options.node ?? DEFAULT_NODE, logs: [], problem: toProblem(error), readsIncomplete: true }
    }
  }

  /** The engine of the environment that the classifier puts a node in. As in Puppet, that wins over the one asked for. */
  engineFor(options: NodeOptions): Engine {
    const name = this.classify(options)?.environment
    if (name === undefined || name === this.engine.settings.layout.name) return this.engine
    const engine = this.others.get(name) ?? this.open(settingsFor(name, this.engine.settings))
    this.others.set(name, engine)
    return engine
  }

  /** Adds the site's part to a request. What the caller gave in `options` wins. */
  complete(request: NodeRequest, options: NodeOptions): NodeRequest {
    const { config, puppetdb } = this
    if (!config && !puppetdb && !this.classifier) return request
    if (config) this.configure(config, request, options)
    const answer = this.classify(options)
    this.stubs ??= new Map([
      ...(config ? stubsOf(config) : []),
      ...(puppetdb ? [['puppetdb_query', queryFunction(puppetdb)] as const] : []),
    ])
    return {
      ...request,
      classes: answer?.classes,
      parameters: joined(answer?.parameters, request.parameters),
      stubs: request.stubs ? new Map([...this.stubs, ...request.stubs]) : this.stubs,
      exported: request.exported ?? (puppetdb && exportsInPuppetDb(puppetdb, request.name)),
    }
  }

  /** Saves the caches of the other environments, and lets go of PuppetDB. */
  flush(): void {
    this.puppetdb?.close()
    for (const { layout } of this.others.values()) layout.cache.close()
  }

  private configure(config: Config, { name, facts, trusted }: NodeRequest, options: NodeOptions): void {
    this.noteRead(config.file.path)
    configureFacts(config, name, facts, typeof options.facts === 'object')
    const own = trusted.get('extensions')
    if (!(own instanceof PHash)) return
    const configured = configuredExtensions(config, name)
    trusted.set('extensions', (options.trusted ? joined(configured, own) : joined(own, configured)) ?? own)
  }

  /** A class, define or function that is tried on its own is no node, and is not classified. */
  private classify({ node, code, class: className, define }: NodeOptions): Classification | undefined {
    if (!this.classifier || node === undefined || code === '' || (className ?? define) !== undefined) return undefined
    checkNodeName(node)
    const { classifier } = this.engine.settings.site
    if (classifier && 'folder' in classifier) for (const path of answerFiles(classifier, node)) this.noteRead(path)
    return this.classifier.classify(node)
  }

  /** Tells `diff` and watch mode that catalogs depend on a file that is read outside the sandbox. */
  private noteRead(path: string): void {
    this.engine.layout.files.kind(path)
  }
}

function joined(under: PHash | undefined, over: PHash | undefined): PHash | undefined {
  return under && over ? new PHash([...under.entries(), ...over.entries()]) : (over ?? under)
}

/** A control repo is the code of whichever environment is named. */
function settingsFor(name: string, settings: Settings): Settings {
  const { root, layout, site } = settings
  const { manifest, modulePath } = layout
  const { directory } = discover(root, name, { manifest, modulePath, environmentPath: site.environmentPath })
  if (isWithin(directory, root) && !isInside(directory, root) && site.classifier && 'folder' in site.classifier) {
    throw new PuppetError('NOT_ALLOWED', `The environment ${directory} is a link that leads outside ${root}`)
  }
  return { ...settings, layout: { ...layout, name, directory } }
}
