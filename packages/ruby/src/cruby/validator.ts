import { createHash } from 'node:crypto'
import { hashKeyOf, type PHash, type Value } from '@pupcat/types'
import { BinaryStrings } from '../binary-strings.ts'
import { cachedRun, digestOfFiles } from '../cached-run.ts'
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

const MOST_REMEMBERED = 100_000

/**
 * Validates resources by their types' own Ruby. Most pass, and recur from node to node, so passes are remembered, in
 * memory and on disk. The rest go to an interpreter of their own, whose types stay loaded.
 */
export class Validator {
  private readonly passed: Map<string, FactsRead[]> = new Map()
  private interpreter: Interpreter | undefined = undefined
  private warm: { readonly session: Session; facts: FactsRead } | undefined = undefined

  constructor(
    private readonly options: EngineOptions,
    private readonly newInterpreter: () => Interpreter,
  ) {}

  validate(name: string, path: string, resources: readonly ResourceToValidate[], facts: PHash): ValidationProblem[] {
    const holds = (read: FactsRead): boolean => factsRead(read.names, facts).digest === read.digest
    const unknown = resources
      .map((resource, index) => ({ ...resource, index, key: digestOf([path, resource.title, resource.parameters]) }))
      .filter(({ key }) => !this.passed.get(key)?.some(holds))
    if (unknown.length === 0) return []
    if (this.warm && !holds(this.warm.facts)) this.warm = undefined

    let problems: ValidationProblem[] | undefined
    const { layout } = this.options
    const outcome = cachedRun(
      layout,
      'cruby-validation',
      [path, ...unknown.map(({ key }) => key)],
      () => {
        const { found, ...inputs } = this.ask(name, path, unknown, facts)
        problems = found
        // Messages stay off the disk, since they may quote a secret.
        return { ...inputs, allPass: found.length === 0 }
      },
      ({ files, factNames }) => digestOfFiles(files, layout) + factsRead(factNames, facts).digest,
    )
    problems ??= outcome.allPass ? [] : this.ask(name, path, unknown, facts).found

    if (this.passed.size > MOST_REMEMBERED) this.passed.clear()
    const read = factsRead(outcome.factNames, facts)
    const problemAt = new Map(problems.map((problem) => [problem.index, problem]))
    return unknown.flatMap(({ index, key }, position) => {
      const problem = problemAt.get(position)
      if (!problem) this.passed.set(key, [read, ...(this.passed.get(key) ?? []).slice(0, 7)])
      return problem ? [{ ...problem, index }] : []
    })
  }

  private ask(
    name: string,
    path: string,
    resources: readonly ResourceToValidate[],
    facts: PHash,
  ): { found: ValidationProblem[]; files: string[]; factNames: string[] } {
    this.interpreter ??= this.newInterpreter()
    const options = { ...this.options, binaryStrings: new BinaryStrings() }
    const session = this.warm?.session ?? new Session(options, this.interpreter, undefined)
    // A session in which Ruby failed is not used again.
    this.warm = undefined
    session.agentFacts = facts
    const found = new CRubyResourceType(name, path, session).validate(resources)
    const factNames = [...session.factsAsked]
    this.warm = { session, facts: factsRead(factNames, facts) }
    return { found, files: [...this.interpreter.files.log.opened], factNames }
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
