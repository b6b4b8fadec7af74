import { DEFAULT_NODE, type NodeFacts } from '@pupcat/compiler'
import { locate } from '@pupcat/diagnostics'
import type { NodeRequest } from '@pupcat/evaluator'
import type { FactsQuestion } from '@pupcat/facts'
import { deepCopy, PHash, type Value } from '@pupcat/types'
import type { Config } from '../config/config.ts'
import { entriesAt, hashAt } from '../config/data-file.ts'
import type { NodeOptions } from '../nodes/options.ts'
import type { DeclaredFacts, DeclaredNode } from './declared-node.ts'

/** What `pupcat.yaml` and a node's declaration give one node. What the caller gave in `options` wins. */
export class NodeConfiguration {
  /** The entries that apply, weakest first. */
  private readonly rules: readonly PHash[]

  constructor(
    private readonly options: NodeOptions,
    private readonly config: Config | undefined,
    private readonly declared: DeclaredNode | undefined,
  ) {
    this.rules = [
      ...(declared?.rule ? [declared.rule] : []),
      ...(config?.rules.matching(options.node ?? DEFAULT_NODE) ?? []),
    ]
  }

  /** `find` gives the facts for what this changes in the caller's question. */
  facts(find: (changes: Partial<FactsQuestion>) => NodeFacts, warn: (message: string) => void): NodeFacts {
    const { declared, options } = this
    if (!declared) return find({})
    const { warnings = [], place, overrides = [], ...source } = this.declaredFacts() ?? {}
    for (const warning of warnings) warn(warning)
    const { certname } = declared
    try {
      const found = find({
        ...source,
        node: certname ?? options.node,
        legacyFacts: options.legacyFacts ?? source.legacyFacts,
        overrides: [...overrides, ...this.rules.flatMap((rule) => hashAt(rule, 'facts') ?? [])],
      })
      return certname ? { ...found, trusted: joined(PHash.of({ certname }), found.trusted) } : found
    } catch (error) {
      throw locate(error, place?.())
    }
  }

  /** `classifier` is the classifier's answer, or null where the caller's code is no node and gets no classes. */
  complete(request: NodeRequest, classifier: { classes?: PHash; parameters?: PHash } | null): NodeRequest {
    this.addFacts(request.facts)
    this.addExtensions(request.trusted)
    const configured = {
      ...request,
      classes: classifier ? joined(this.classes(), classifier.classes) : undefined,
      parameters: joined(joined(this.gathered('parameters'), classifier?.parameters), request.parameters),
      hieraOverrides: joined(this.gathered('hiera'), request.hieraOverrides),
      hieraFallbacks: hashAt(this.config?.values, 'hiera'),
    }
    return { ...configured, ...this.declared?.complete?.(configured) }
  }

  private declaredFacts(): DeclaredFacts | undefined {
    const { os, facts } = this.options
    return os === undefined && facts === undefined ? this.declared?.facts() : undefined
  }

  /** The defaults go where the node has none. An entry's win over a facts file, but not over what a caller wrote out. */
  private addFacts(facts: PHash): void {
    if (!this.config) return
    const own = facts.clone()
    const add = (entries: [string, Value][], underOwn: boolean): void => {
      for (const [name, value] of entries) {
        const changed = merged(facts.get(name), deepCopy(value))
        const kept = underOwn ? own.get(name) : undefined
        facts.set(name, kept === undefined ? changed : merged(changed, kept))
      }
    }
    add(entriesAt(this.config.values, 'facts'), true)
    const areInPreset = this.declared && (this.options.os ?? this.declaredFacts()?.os) !== undefined
    if (areInPreset) return
    for (const rule of this.rules) add(entriesAt(rule, 'facts'), typeof this.options.facts === 'object')
  }

  private addExtensions(trusted: PHash): void {
    const [own, configured] = [hashAt(trusted, 'extensions'), this.gathered('extensions')]
    if (!own || !configured) return
    trusted.set('extensions', (this.options.trusted ? joined(configured, own) : joined(own, configured)) ?? own)
  }

  private classes(): PHash | undefined {
    const entries = this.rules.flatMap((rule): [Value, Value][] => {
      const given = deepCopy(rule.get('classes') ?? [])
      if (given instanceof PHash) return given.entries()
      return Array.isArray(given) ? given.map((name) => [name, null]) : []
    })
    // A later entry that only names a class takes no parameters from it.
    const classes = new PHash()
    for (const [name, parameters] of entries) classes.set(name, parameters ?? classes.get(name) ?? null)
    return classes.size > 0 ? classes : undefined
  }

  /** A copy of what the entries have at `key`, where a later one's name wins. */
  private gathered(key: string): PHash | undefined {
    const entries = this.rules.flatMap((rule) => entriesAt(rule, key))
    return entries.length > 0 ? new PHash(entries.map(([name, value]) => [name, deepCopy(value)])) : undefined
  }
}

function joined(under: PHash | undefined, over: PHash | undefined): PHash | undefined {
  return under && over ? under.merged(over) : (over ?? under)
}

/** Hashes merge at every depth. In all else `over` wins. */
function merged(under: Value | undefined, over: Value): Value {
  if (!(under instanceof PHash && over instanceof PHash)) return over ?? ''
  const result = under.clone()
  over.forEach((value, key) => {
    result.set(key, merged(under.get(key), value))
  })
  return result
}
