import type { Evaluated, Outcome, Surroundings } from '@pupcat/compiler'
import { Source } from '@pupcat/diagnostics'
import { type FunctionStub, type NodeRequest, serverVersion } from '@pupcat/evaluator'
import type { GuestData } from '@pupcat/ruby'
import { PHash, type Value } from '@pupcat/types'
import { listOf, textOf } from '../values.ts'
import type { Environments, SpecEnvironment } from './environments.ts'
import { raisedBySpec } from './errors.ts'
import { type SpecNode, specNode } from './node.ts'

/** Runs a block of the spec, and gives what `Callbacks.call` does. */
export type CallBack = (key: Value, args: Value[]) => Value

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

  /** `mockInPlay` is a mocked method that the module Ruby behind this compile names. */
  compile(code: string, extra?: Partial<NodeRequest>): Outcome<Evaluated> & { mockInPlay: string | undefined } {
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
    const sources = layout.answers
      .pathsBehind(reads.allInputs())
      .filter((path) => /\.e?rb$/.test(path) && !path.includes('/lib/puppet/type/'))
      .map((path) => layout.files.text(path) ?? '')
    return { ...outcome, mockInPlay: this.mocked.find((name) => sources.some((text) => names(text, name))) }
  }
}

/** Reads `Request#scene`. The facts are read from Ruby only when they are new. */
export class Scenes {
  private readonly nodes = new Map<string, SpecNode>()

  constructor(
    private readonly environments: Environments,
    private readonly callBack: CallBack,
  ) {}

  read(scene: GuestData | undefined): Scene {
    const [choices, machine, stubs, mocked] = scene?.items() ?? []
    const readChoices = (): Value[] => listOf(choices?.read())
    const environment = this.environments.get(choices?.digest() ?? textOf(readChoices()), readChoices)
    return new Scene(
      environment,
      this.node(machine, environment),
      this.stubs(listOf(stubs?.read()).map(textOf), environment),
      listOf(mocked?.read()).map(textOf),
    )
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

  /** As in Puppet, a function that `newfunction` makes hides only one of the same, older, API. */
  private stubs(names: string[], { compiler, stubs: configured }: SpecEnvironment): ReadonlyMap<string, FunctionStub> {
    if (names.length === 0) return configured
    const stubs = new Map(configured)
    for (const name of names) {
      const kind = compiler.layout.findFunction(name, undefined)?.kind ?? 'legacy'
      if (kind === 'legacy') stubs.set(name, (args) => valueOfBlock(this.callBack(name, args)))
    }
    return stubs
  }
}

export function valueOfBlock(answer: Value): Value {
  const [isFine, value = null, message] = listOf(answer)
  if (isFine) return value
  throw raisedBySpec(textOf(value), textOf(message))
}

function names(source: string, method: string): boolean {
  return !/^\w/.test(method) || source.includes(method)
}
