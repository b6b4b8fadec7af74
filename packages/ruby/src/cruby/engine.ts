import type { ResourceTypeInfo } from '@pupcat/catalog'
import type { Source } from '@pupcat/diagnostics'
import type { PType } from '@pupcat/types'
import type { FunctionDescription } from '../descriptions.ts'
import type { RubyCompilation, RubyTemplate } from '../host.ts'
import type { EngineOptions } from '../options.ts'
import { type Outline, resourceTypeFrom } from '../type-outline.ts'
import { AgentRuby } from './agent/agent-ruby.ts'
import { loadDataType } from './data-types.ts'
import { CRubyFunction } from './functions.ts'
import { type GuestHost, RubyGuest } from './guest/guest.ts'
import { Installation } from './installation.ts'
import { Interpreter } from './interpreter.ts'
import { Precompiler } from './precompiler.ts'
import { CRubyResourceType } from './resource-types.ts'
import { Session, type SessionSource } from './session.ts'
import { CRubyTemplate } from './template.ts'

/** Runs any module Ruby, on CRuby compiled to WebAssembly. CRuby starts when the first piece runs, not when it loads. */
export class CRubyEngine {
  private interpreter: Interpreter | undefined = undefined
  private session: Session | undefined = undefined
  private apartInterpreter: Interpreter | undefined = undefined
  private apart: { readonly path: string; readonly session: Session; readonly edition: number } | undefined = undefined
  private installation: Installation | undefined = undefined
  private readonly precompiler: Precompiler = new Precompiler(
    () => new Session(this.options, this.newInterpreter(), undefined),
  )
  readonly agent: AgentRuby

  constructor(private readonly options: EngineOptions) {
    this.agent = new AgentRuby(options, () => this.newInterpreter())
  }

  loadFunction(name: string, path: string, kind: 'ruby' | 'legacy'): CRubyFunction {
    return new CRubyFunction(name, path, kind, this.sessionFor, this.options.layout.tracker)
  }

  describeFunction(name: string, path: string, kind: 'ruby' | 'legacy'): FunctionDescription {
    return this.loadFunction(name, path, kind).describe(this.sessionApart(path))
  }

  loadTemplate(source: Source): RubyTemplate {
    return new CRubyTemplate(source, this.sessionFor)
  }

  /** `reason` is why the direct engine did not read it. */
  readResourceType(name: string, path: string, compilation: RubyCompilation, reason: string): ResourceTypeInfo {
    const read = (): Outline => {
      compilation.noteCRuby(`resource type ${name}`, reason)
      return new CRubyResourceType(name, path, this.newSessionApart(path)).outline()
    }
    return resourceTypeFrom(name, path, this.options.layout, 'cruby-resource-type', read, (pattern, index, capture) =>
      this.resourceType(name, path).convertTitle(pattern, index, capture),
    )
  }

  resourceType(name: string, path: string): CRubyResourceType {
    return new CRubyResourceType(name, path, this.sessionApart(path))
  }

  loadDataType(name: string, path: string): PType {
    return loadDataType(name, path, this.newSessionApart(path), this.sessionFor)
  }

  newGuest(host: GuestHost): RubyGuest {
    return new RubyGuest(new Session(this.options, this.newInterpreter(), undefined), host)
  }

  /** Throws `RestartNode` if the node's result cannot be trusted. */
  checkNode(compilation: RubyCompilation): void {
    if (this.interpreter?.compilation === compilation) this.session?.audit()
  }

  endNode(): void {
    if (!this.session?.isRunning) this.session = undefined
    if (!this.apart?.session.isRunning) this.apart = undefined
  }

  private get edition(): number {
    return this.options.layout.tracker.history.edition
  }

  private newInterpreter(): Interpreter {
    this.installation ??= new Installation()
    return new Interpreter(this.options.layout, this.installation, this.precompiler)
  }

  /** What is learnt of a file for all nodes must not depend on any node's Ruby, nor leave a trace in it. */
  private sessionApart(path: string): Session {
    const { apart } = this
    return apart?.path === path && apart.edition === this.edition ? apart.session : this.newSessionApart(path)
  }

  /** For a tracked value: a session that has loaded files before would not read them again. */
  private newSessionApart(path: string): Session {
    this.apartInterpreter ??= this.newInterpreter()
    this.apart = { path, session: new Session(this.options, this.apartInterpreter, undefined), edition: this.edition }
    return this.apart.session
  }

  private readonly sessionFor: SessionSource = (given) => {
    const compilation = given ?? this.options.running()
    this.interpreter ??= this.newInterpreter()
    if (compilation && compilation !== this.interpreter.compilation) this.endNode()
    this.session ??= new Session(this.options, this.interpreter, compilation)
    return this.session
  }
}
