import type { Evaluated, Outcome, Surroundings } from '@pupcat/compiler'
import { Source } from '@pupcat/diagnostics'
import { type FunctionStub, type NodeRequest, serverVersion } from '@pupcat/evaluator'
import type { GuestData } from '@pupcat/ruby'
import { PHash, type Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import type { Environments, SpecEnvironment } from './environments.ts'
import { findMockInPlay, type MockInPlay } from './mock-in-play.ts'
import { type SpecNode, specNode } from './node.ts'
import type { StubCalls } from './stub-calls.ts'

const MOST_NODES = 64

/** The environment, the node and the mocks in which an example's code compiles. */
export class Scene {
  constructor(
    readonly environment: SpecEnvironment,
    private readonly node: SpecNode,
    readonly stubs: ReadonlyMap<string, FunctionStub>,
    /** Methods that the spec has mocked, to no effect on module Ruby. */
    private readonly mocked: readonly string[],
  ) {}

  /** The same, with these in its top scope. A hash named `facts` replaces the node's. */
  withVariables(variables: PHash): Scene {
    if (variables.size === 0) return this
    const given = variables.get('facts')
    const parameters = new PHash([...(this.node.parameters?.entries() ?? []), ...variables.entries()])
    parameters.delete('facts')
    const node = { ...this.node, parameters, facts: given instanceof PHash ? given : this.node.facts }
    return new Scene(this.environment, node, this.stubs, this.mocked)
  }

  compile(code: string, extra?: Partial<NodeRequest>): Outcome<Evaluated> & { mockInPlay: MockInPlay | undefined } {
    const { compiler } = this.environment
    const { layout } = compiler
    const { node, stubs } = this
    const surroundings: Surroundings = {
      facts: () => ({ facts: new PHash(), trusted: undefined }),
      complete: (request) => ({
        ...request,
        ...node,
        facts: node.facts.clone(),
        code: new Source(null, code),
        stubs,
        ...extra,
      }),
      texts: () => ({ config: undefined, classifierAnswer: undefined }),
      check: () => undefined,
    }
    const evaluate = (): Outcome<Evaluated> => compiler.evaluate({ code }, surroundings, (result) => result)
    if (this.mocked.length === 0) return { ...evaluate(), mockInPlay: undefined }
    const reads = layout.tracker.newReads()
    const outcome = layout.record(reads, evaluate)
    return {
      ...outcome,
      mockInPlay: findMockInPlay(this.mocked, layout.answers.pathsBehind(reads.allInputs()), layout.files),
    }
  }
}

/** Reads `Request#scene`. The facts are read from Ruby only when they are new. */
export class Scenes {
  private readonly nodes = new Map<string, SpecNode>()

  constructor(
    private readonly environments: Environments,
    private readonly stubCalls: StubCalls,
  ) {}

  read(scene: GuestData | undefined): Scene {
    const [choices, machine, stubs, mocked, local] = scene?.items() ?? []
    const readChoices = (): Value[] => listOf(choices?.read())
    const environment = this.environments.get(choices?.digest() ?? textOf(readChoices()), readChoices)
    const namesIn = (list: GuestData | undefined): string[] => listOf(list?.read()).map(textOf)
    const replaced = this.stubs(namesIn(stubs), namesIn(local), environment)
    return new Scene(environment, this.node(machine, environment), replaced, namesIn(mocked))
  }

  private node(machine: GuestData | undefined, { compiler: { settings } }: SpecEnvironment): SpecNode {
    const digest = machine?.digest()
    const key = `${settings.layout.name} ${digest}`
    const node =
      this.nodes.get(key) ?? specNode(listOf(machine?.read()), settings.layout.name, serverVersion(settings.evaluator))
    if (this.nodes.size >= MOST_NODES) this.nodes.clear()
    if (digest !== undefined) this.nodes.set(key, node)
    return node
  }

  /**
   * As in Puppet, a function that `newfunction` makes hides only one of the same, older, API. The `local` functions are
   * modules' own, which the specs' Ruby runs.
   */
  private stubs(made: string[], local: string[], environment: SpecEnvironment): ReadonlyMap<string, FunctionStub> {
    if (made.length + local.length === 0) return environment.stubs
    const { layout } = environment.compiler
    const hiding = made.filter((name) => (layout.findFunction(name, undefined)?.kind ?? 'legacy') === 'legacy')
    const stubs = new Map(environment.stubs)
    for (const name of hiding)
      stubs.set(name, (args, _block, _callReal, scope) => this.stubCalls.run(name, args, scope))
    for (const name of local) {
      stubs.set(name, (args, block, callReal, scope) => (block ? callReal() : this.stubCalls.run(name, args, scope)))
    }
    return stubs
  }
}
