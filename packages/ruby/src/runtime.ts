import type { ResourceTypeInfo } from '@pupcat/catalog'
import type { Source } from '@pupcat/diagnostics'
import type { Block, PHash, PType, Value } from '@pupcat/types'
import type { AgentNode, AgentResource, OwnRelationships } from './agent.ts'
import { BinaryStrings } from './binary-strings.ts'
import { CRubyEngine } from './cruby/engine.ts'
import type { GuestHost, RubyGuest } from './cruby/guest/guest.ts'
import type {
  FunctionDescription,
  ResourceToValidate,
  ResourceTypeDescription,
  ValidationProblem,
} from './descriptions.ts'
import { DirectEngine, NeedsCRuby, type SyntaxProblem } from './direct/index.ts'
import type { RubyCompilation, RubyFunction, RubyScope, RubyTemplate } from './host.ts'
import type { EngineOptions, RubyOptions } from './options.ts'
import { DIRECT_ENGINE_OFF, Routed } from './routing/routed.ts'

/** Runs the Ruby of one environment's modules. Neither engine is made before something needs it. */
export class RubyRuntime {
  private directEngine: DirectEngine | undefined
  private crubyEngine: CRubyEngine | undefined
  private readonly options: EngineOptions

  constructor(options: RubyOptions) {
    this.options = { ...options, binaryStrings: new BinaryStrings() }
    this.directEngine = undefined
    this.crubyEngine = undefined
  }

  loadFunction(name: string, path: string, kind: 'ruby' | 'legacy'): RubyFunction {
    const direct = this.direct()
    const routed = new Routed<RubyFunction>(
      `function ${name}`,
      direct && (() => direct.loadFunction(name, path, kind)),
      () => this.cruby().loadFunction(name, path, kind),
    )
    const { binaryStrings, layout } = this.options
    const source = (): Source => layout.files.source(path)
    return {
      call: (args: Value[], block: Block | undefined, scope: RubyScope): Value =>
        binaryStrings.returned(
          routed.run(scope.compilation, (unit) => unit.call(args, block, scope)),
          scope,
          source,
          args,
        ),
      returnType: (args: Value[], scope: RubyScope): PType | undefined =>
        kind === 'ruby' ? routed.run(scope.compilation, (unit) => unit.returnType?.(args, scope)) : undefined,
    }
  }

  loadTemplate(source: Source): RubyTemplate {
    const direct = this.direct()
    const routed = new Routed<RubyTemplate>(
      source.file === null ? 'inline template' : `template ${source.file}`,
      direct && (() => direct.loadTemplate(source)),
      () => this.cruby().loadTemplate(source),
    )
    const { binaryStrings } = this.options
    const origin = (): Source => source
    return {
      render: (scope: RubyScope): string =>
        binaryStrings.returned(
          routed.run(scope.compilation, (unit) => unit.render(scope)),
          scope,
          origin,
        ),
    }
  }

  /** Runs nothing. Only the direct engine has a parser of its own, so it answers even when it is turned off. */
  templateSyntaxError(source: Source): SyntaxProblem | undefined {
    return (this.direct() ?? new DirectEngine(this.options)).templateSyntaxError(source)
  }

  readResourceType(name: string, path: string, compilation: RubyCompilation): ResourceTypeInfo {
    let reason = DIRECT_ENGINE_OFF
    try {
      const info = this.direct()?.readResourceType(name, path, compilation)
      if (info) return info
    } catch (error) {
      if (!(error instanceof NeedsCRuby)) throw error
      reason = error.reason
    }
    return this.cruby().readResourceType(name, path, compilation, reason)
  }

  /** What an agent would reject in these resources of one type, as far as that needs nothing of the node but its facts. */
  validateResources(
    name: string,
    path: string,
    resources: readonly ResourceToValidate[],
    facts: PHash,
  ): ValidationProblem[] {
    return this.cruby().agent.validate(name, path, resources, facts)
  }

  /** For each of these resources of one type, what the type's Ruby relates it to. Null where the type cannot be loaded. */
  relateResources(
    name: string,
    path: string,
    resources: readonly AgentResource[],
    node: AgentNode,
  ): (OwnRelationships | null)[] {
    return this.cruby().agent.relate(name, path, resources, node)
  }

  describeResourceType(name: string, path: string): ResourceTypeDescription {
    return this.cruby().resourceType(name, path).describe('type')
  }

  describeTransport(name: string, path: string): ResourceTypeDescription {
    return this.cruby().resourceType(name, path).describe('transport')
  }

  describeFunction(name: string, path: string, kind: 'ruby' | 'legacy'): FunctionDescription {
    return this.cruby().describeFunction(name, path, kind)
  }

  loadDataType(name: string, path: string, compilation: RubyCompilation | undefined): PType {
    compilation?.noteCRuby(`data type ${name}`, 'it is a Ruby data type')
    return this.cruby().loadDataType(name, path)
  }

  newGuest(host: GuestHost): RubyGuest {
    return this.cruby().newGuest(host)
  }

  /** For when a node has its catalog or its error. Throws `RestartNode` if that cannot be trusted. */
  checkNode(compilation: RubyCompilation): void {
    this.crubyEngine?.checkNode(compilation)
  }

  /** Gives the catalog's strings the form that their encodings have in Puppet's. */
  finishCatalog(compilation: RubyCompilation): void {
    this.options.binaryStrings.settle(compilation, this.options.puppetVersion)
  }

  /** Forgets all that Ruby kept for this node. */
  endNode(compilation: RubyCompilation): void {
    this.options.binaryStrings.forget()
    this.directEngine?.endNode(compilation)
    this.crubyEngine?.endNode()
  }

  private direct(): DirectEngine | undefined {
    if (this.options.engine === 'auto') this.directEngine ??= new DirectEngine(this.options)
    return this.directEngine
  }

  private cruby(): CRubyEngine {
    this.crubyEngine ??= new CRubyEngine(this.options)
    return this.crubyEngine
  }
}
