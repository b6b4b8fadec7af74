import { createHash } from 'node:crypto'
import type { Reads, Tracked } from '@pupcat/loader'
import { hashKeyOf, type PHash, type Value } from '@pupcat/types'
import { BinaryStrings } from '../binary-strings.ts'
import { cachedRun } from '../cached-run.ts'
import type { ResourceToValidate, ValidationProblem } from '../descriptions.ts'
import type { EngineOptions } from '../options.ts'
import type { Interpreter } from './interpreter.ts'
import { CRubyResourceType } from './resource-types.ts'
import { Session } from './session.ts'

/** The facts that some Ruby read: it would do the same on any node where they have the same digest. */
interface FactsRead {
  readonly names: readonly string[]
  readonly digest: string
}

interface Verdict {
  readonly found: ValidationProblem[]
  readonly factNames: string[]
}

const MOST_REMEMBERED = 100_000

/**
 * Validates resources by their types' own Ruby. Most pass, and recur from node to node, so passes are remembered, in
 * memory and on disk. The rest go to an interpreter of their own, whose types stay loaded.
 */
export class Validator {
  private readonly passed: Map<string, Tracked<FactsRead>[]> = new Map()
  private interpreter: Interpreter | undefined = undefined
  /** `reads` are all that the session has read, which it will not read again. */
  private warm: { readonly session: Session; readonly facts: FactsRead; readonly reads: Reads } | undefined = undefined

  constructor(
    private readonly options: EngineOptions,
    private readonly newInterpreter: () => Interpreter,
  ) {}

  validate(name: string, path: string, resources: readonly ResourceToValidate[], facts: PHash): ValidationProblem[] {
    const holds = (read: FactsRead): boolean => factsRead(read.names, facts).digest === read.digest
    const unknown = resources
      .map((resource, index) => ({ ...resource, index, key: digestOf([path, resource.title, resource.parameters]) }))
      .filter(({ key }) => !this.passed.get(key)?.some((read) => read.isValid() && holds(read.use())))
    if (unknown.length === 0) return []
    const { history } = this.options.layout.tracker
    if (this.warm && !(holds(this.warm.facts) && history.holds(this.warm.reads))) this.warm = undefined

    let problems: readonly ValidationProblem[] = []
    const read = this.options.layout.tracker.track(() => {
      const { found, factNames } = this.askThroughCache(name, path, unknown, facts)
      problems = found
      return factsRead(factNames, facts)
    })

    if (this.passed.size > MOST_REMEMBERED) this.passed.clear()
    const problemAt = new Map(problems.map((problem) => [problem.index, problem]))
    return unknown.flatMap(({ index, key }, position) => {
      const problem = problemAt.get(position)
      if (!problem) this.passed.set(key, [read, ...(this.passed.get(key) ?? []).slice(0, 7)])
      return problem ? [{ ...problem, index }] : []
    })
  }

  private askThroughCache(
    name: string,
    path: string,
    resources: readonly (ResourceToValidate & { readonly key: string })[],
    facts: PHash,
  ): Verdict {
    let fresh: Verdict | undefined
    const { factNames, allPass } = cachedRun(
      this.options.layout,
      'cruby-validation',
      [path, ...resources.map(({ key }) => key)],
      () => {
        fresh = this.ask(name, path, resources, facts)
        // Messages stay off the disk, since they may quote a secret.
        return { factNames: fresh.factNames, allPass: fresh.found.length === 0 }
      },
      (stored) => factsRead(stored.factNames, facts).digest,
    )
    return fresh ?? (allPass ? { found: [], factNames } : this.ask(name, path, resources, facts))
  }

  private ask(name: string, path: string, resources: readonly ResourceToValidate[], facts: PHash): Verdict {
    this.interpreter ??= this.newInterpreter()
    const { warm, interpreter } = this
    const { tracker } = this.options.layout
    // A session in which Ruby failed is not used again.
    this.warm = undefined
    const reads = tracker.newReads()
    const { session, found } = tracker.record(reads, () => {
      tracker.noteAll(warm?.reads.allInputs() ?? [])
      const options = { ...this.options, binaryStrings: new BinaryStrings() }
      const session = warm?.session ?? new Session(options, interpreter, undefined)
      session.agentFacts = facts
      return { session, found: new CRubyResourceType(name, path, session).validate(resources) }
    })
    const factNames = [...session.factsAsked]
    this.warm = { session, facts: factsRead(factNames, facts), reads }
    return { found, factNames }
  }
}

function factsRead(names: readonly string[], facts: PHash): FactsRead {
  return {
    names,
    digest: names.length === 0 ? '' : digestOf(names.map((name) => (name === '' ? facts : (facts.get(name) ?? null)))),
  }
}

function digestOf(value: Value): string {
  return createHash('sha256').update(hashKeyOf(value)).digest('base64')
}
