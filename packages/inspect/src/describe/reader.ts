import { type Compiler, type Problem, toProblem } from '@pupcat/compiler'
import { PuppetError, Source } from '@pupcat/diagnostics'
import type { Compilation } from '@pupcat/evaluator'
import type { Layout } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import type { RubyRuntime } from '@pupcat/ruby'
import type { DescribedDefinition } from './description.ts'

export type SignedNode = Exclude<Ast.Definition, Ast.NodeDefinition>

/** A definition that was read, and its syntax tree if it is in the Puppet language. */
export interface Entry {
  readonly described: DescribedDefinition
  readonly node?: SignedNode
}

/** Reads an environment for one request. A file that cannot be read is noted, and the rest are still read. */
export class Reader {
  private readonly failures = new Map<string, Problem>()

  constructor(readonly compiler: Compiler) {}

  get layout(): Layout {
    return this.compiler.layout
  }

  get problems(): Problem[] {
    return [...this.failures.values()]
  }

  /** What `read` gives, or else nothing, with the problem noted once for `path`. */
  attempt<T>(path: string, read: () => readonly T[]): readonly T[] {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      const problem = toProblem(error)
      this.failures.set(path, { ...problem, place: problem.place ?? { file: path, line: 1, column: 1 } })
      return []
    }
  }

  /** Loading a plug-in runs the module's code, which may never end. */
  askRuby<T>(ask: (ruby: RubyRuntime) => T): T {
    const { compiler } = this
    return compiler.withinTimeLimit(() => ask(compiler.evaluator.codebase.ruby))
  }

  /** Ruby holds one type or legacy function of a name, and two modules may each have one. */
  unloadPlugins(): void {
    const { evaluator } = this.compiler
    evaluator.codebase.ruby.endNode(evaluator.nodelessCompilation(new Source(null, '')))
  }

  /** For resolving types. It knows the site manifest's aliases, if that can be loaded. */
  compilation(): Compilation {
    const { evaluator } = this.compiler
    try {
      return evaluator.nodelessCompilation()
    } catch (error) {
      if (!(error instanceof PuppetError)) throw error
      return evaluator.nodelessCompilation(new Source(null, ''))
    }
  }

  hasFailedIn(directory: string): boolean {
    return [...this.failures.keys()].some((path) => path.startsWith(`${directory}/`))
  }

  /** The files under a folder, each with the name that its path spells: `a::b` for `a/b.rb`. */
  namedFiles(folder: string, pattern: string): [name: string, path: string][] {
    const { files } = this.layout
    const nameOf = (path: string): string => path.slice(folder.length + 1).replace(/\.[^./]*$/, '')
    const paths = files.glob(pattern, folder).filter((path) => files.kind(path) === 'file')
    return paths.map((path) => [nameOf(path).replaceAll('/', '::'), path])
  }
}
