import type { ResourceTypeInfo } from '@pupcat/catalog'
import type { Source } from '@pupcat/diagnostics'
import type { PType } from '@pupcat/types'
import type { RubyCompilation, RubyFunction, RubyTemplate } from '../host.ts'
import type { RubyOptions } from '../options.ts'
import { loadDataType } from './data-types.ts'
import { legacyFunction, ModernFunction, type SessionSource } from './functions.ts'
import { Interpreter } from './interpreter.ts'
import { readResourceType } from './resource-types.ts'
import { Session } from './session.ts'
import { CRubyTemplate } from './template.ts'

/** Runs any module Ruby, on CRuby compiled to WebAssembly. CRuby starts when the first piece runs, not when it loads. */
export class CRubyEngine {
  private interpreter: Interpreter | undefined = undefined
  private session: Session | undefined = undefined

  constructor(private readonly options: RubyOptions) {}

  loadFunction(name: string, path: string, kind: 'ruby' | 'legacy'): RubyFunction {
    return kind === 'ruby'
      ? new ModernFunction(name, path, this.sessionFor)
      : legacyFunction(name, path, this.sessionFor)
  }

  loadTemplate(source: Source): RubyTemplate {
    return new CRubyTemplate(source, this.sessionFor)
  }

  /** `reason` is why the direct engine did not read it. */
  readResourceType(name: string, path: string, compilation: RubyCompilation, reason: string): ResourceTypeInfo {
    const start = (): Session => {
      compilation.noteCRuby(`resource type ${name}`, reason)
      return this.sessionFor(compilation)
    }
    return readResourceType(name, path, this.options.layout, start, this.sessionFor)
  }

  loadDataType(name: string, path: string, compilation: RubyCompilation): PType {
    return loadDataType(name, path, this.sessionFor(compilation), this.sessionFor)
  }

  endNode(): void {
    this.session = undefined
  }

  /** With no compilation, it is that of the node under way, if there is one. */
  private readonly sessionFor: SessionSource = (compilation) => {
    this.interpreter ??= new Interpreter(this.options.layout)
    const current = this.interpreter.compilation
    if (compilation && current && compilation !== current) this.session = undefined
    this.session ??= new Session(this.options, this.interpreter, compilation)
    this.interpreter.compilation ??= compilation
    return this.session
  }
}
