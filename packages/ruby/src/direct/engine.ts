import type { ResourceTypeInfo } from '@pupcat/catalog'
import type { Source } from '@pupcat/diagnostics'
import { TrackedMap } from '@pupcat/loader'
import type { Block, PType, Value } from '@pupcat/types'
import type { RubyCompilation, RubyFunction, RubyScope, RubyTemplate } from '../host.ts'
import type { EngineOptions } from '../options.ts'
import { NodeRuby } from '../routing/node-ruby.ts'
import { type Outline, resourceTypeFrom } from '../type-outline.ts'
import { CodeStore } from './compile/code-store.ts'
import type { FunctionFile } from './compile/function-file.ts'
import { coreDefinitions } from './core/index.ts'
import { NeedsCRuby } from './needs-cruby.ts'
import { enter, type Report, reportPlainly } from './puppet/boundary.ts'
import { PuppetLambda } from './puppet/call-puppet.ts'
import { callModernFunction, loadFunction } from './puppet/function.ts'
import { puppetDefinitions } from './puppet/index.ts'
import { legacyArguments, loaderFrame, loadLegacyFunction } from './puppet/legacy-function.ts'
import { convertTitle, outlineType } from './puppet/resource-type.ts'
import { scopeObject } from './puppet/scope.ts'
import { render, templateReport } from './puppet/template.ts'
import { receive, toPuppet } from './puppet/to-puppet.ts'
import { Library } from './runtime/library.ts'
import { type Shared, World } from './runtime/world.ts'
import { libraryDefinitions } from './stdlib/index.ts'
import type { SyntaxProblem } from './syntax/parse.ts'

/** Runs plain module Ruby on our own values. Each method, and whatever it returns, may throw `NeedsCRuby`. */
export class DirectEngine {
  private readonly shared: Shared
  private readonly worlds = new WeakMap<RubyCompilation, World>()
  private current: World | undefined = undefined

  constructor(options: EngineOptions) {
    const { layout } = options
    const library = new Library({
      ...coreDefinitions(),
      ...libraryDefinitions(),
      ...puppetDefinitions(options.puppetVersion, options.implementation === 'openvox'),
    })
    this.shared = { options, library, code: new CodeStore(layout), dispatchers: new TrackedMap(layout.tracker) }
  }

  loadFunction(name: string, path: string, kind: 'ruby' | 'legacy'): RubyFunction {
    const file = this.shared.code.functionFile(name, path)
    return kind === 'ruby' ? this.modernFunction(file) : this.legacyFunction(file)
  }

  loadTemplate(source: Source): RubyTemplate {
    const code = this.shared.code.template(source)
    const report = templateReport(source)
    return { render: (scope: RubyScope): string => this.run(scope, report, (world) => render(world, code, scope)) }
  }

  /** The first mistake in a template's Ruby, without running it. */
  templateSyntaxError(source: Source): SyntaxProblem | undefined {
    return this.shared.code.templateSyntaxError(source)
  }

  /** A type loads apart from any node's Ruby, as what is learnt of it goes to the disk cache. */
  readResourceType(name: string, path: string, compilation: RubyCompilation): ResourceTypeInfo {
    const { layout, puppetVersion } = this.shared.options
    const apart = <Result>(action: (world: World) => Result): Result =>
      enter(
        new World(this.shared, compilation, new NodeRuby()),
        undefined,
        () => new NeedsCRuby('it raises an error'),
        action,
      )
    const convert = (pattern: number, group: number, text: string | null): Value =>
      apart((world) => convertTitle(world, name, path, pattern, group, text))
    const read = (): Outline => apart((world) => outlineType(world, name, path))
    return resourceTypeFrom(name, path, layout, `resource-type-${puppetVersion}`, read, convert)
  }

  endNode(compilation: RubyCompilation): void {
    this.worlds.delete(compilation)
    this.current = undefined
  }

  private modernFunction(file: FunctionFile): RubyFunction {
    return {
      call: (args: Value[], block: Block | undefined, scope: RubyScope): Value =>
        this.run(scope, reportPlainly, (world) => {
          const instance = loadFunction(world, file)
          for (const arg of args) receive(world, arg)
          const lambda = block && new PuppetLambda(world, block)
          return callModernFunction(loaderFrame(world), instance, scopeObject(world, scope), args, lambda)
        }),
      returnType: (args: Value[], scope: RubyScope): PType | undefined =>
        this.run(scope, reportPlainly, (world) => loadFunction(world, file).dispatcher.returnType(args)),
    }
  }

  private legacyFunction(file: FunctionFile): RubyFunction {
    return {
      call: (args: Value[], _block: Block | undefined, scope: RubyScope): Value =>
        this.run(scope, reportPlainly, (world) => {
          const legacy = loadLegacyFunction(world, file)
          return toPuppet(world, legacy.invoke(loaderFrame(world), scopeObject(world, scope), legacyArguments(args)))
        }),
    }
  }

  private run<Result>(scope: RubyScope, report: Report, action: (world: World) => Result): Result {
    const { compilation } = scope
    const world = this.current?.compilation === compilation ? this.current : this.worldOf(compilation)
    return enter(world, scope, report, action)
  }

  private worldOf(compilation: RubyCompilation): World {
    this.current = this.worlds.get(compilation) ?? new World(this.shared, compilation, compilation.ruby)
    this.worlds.set(compilation, this.current)
    return this.current
  }
}
