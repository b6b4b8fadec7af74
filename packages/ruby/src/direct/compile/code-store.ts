import { Source } from '@pupcat/diagnostics'
import { type Layout, type Tracked, TrackedMap } from '@pupcat/loader'
import { erbToRuby } from '../../erb.ts'
import { Parser, type SyntaxProblem } from '../syntax/parse.ts'
import type { Body } from '../syntax/tree.ts'
import { Code } from './code.ts'
import { FunctionFile } from './function-file.ts'

const MOST_PARTIALS = 500

/** The Ruby of one environment, parsed once. Prism is loaded only for text that the disk cache does not have. */
export class CodeStore {
  private parser: Parser | undefined = undefined
  private readonly files: TrackedMap<string, Code>
  private readonly functionFiles = new Map<string, FunctionFile>()
  private readonly libraryPaths: TrackedMap<string, string | undefined>
  private readonly legacyFiles: TrackedMap<string, FunctionFile | undefined>
  private readonly partials: TrackedMap<string, Code>

  constructor(private readonly layout: Layout) {
    this.files = new TrackedMap(layout.tracker)
    this.libraryPaths = new TrackedMap(layout.tracker)
    this.legacyFiles = new TrackedMap(layout.tracker)
    this.partials = new TrackedMap(layout.tracker, MOST_PARTIALS)
  }

  file(path: string): Code {
    return this.trackedFile(path).use()
  }

  /** It is read when it is first asked for its code. */
  functionFile(name: string, path: string): FunctionFile {
    const { functionFiles } = this
    const key = `${name} ${path}`
    const file =
      functionFiles.get(key) ?? new FunctionFile(name, path, functionFiles.size, () => this.trackedFile(path))
    functionFiles.set(key, file)
    return file
  }

  /** The file that some module has under its `lib` folder for this name. */
  libraryPath(feature: string): string | undefined {
    return this.libraryPaths.get(feature, () => this.layout.findRubyLibrary(feature))
  }

  legacyFunctionFile(name: string): FunctionFile | undefined {
    return this.legacyFiles.get(name, () => {
      const path = this.libraryPath(`puppet/parser/functions/${name}`)
      return path === undefined ? undefined : this.functionFile(name, path)
    })
  }

  /** `outerNames` are the variables of the binding that it will run in. */
  template(source: Source, outerNames: readonly string[][] = []): Code {
    const key = JSON.stringify(outerNames) + source.text
    return new Code(
      this.layout.cache.json('erb', key, () => this.parse(erbToRuby(source), outerNames)),
      source,
    )
  }

  /** A template that Ruby code renders by itself. */
  partial(text: string, outerNames: readonly string[][]): Code {
    const key = JSON.stringify(outerNames) + text
    return this.partials.get(key, () => this.template(new Source(null, text), outerNames))
  }

  templateSyntaxError(source: Source): SyntaxProblem | undefined {
    this.parser ??= new Parser()
    return this.parser.firstError(erbToRuby(source))
  }

  private trackedFile(path: string): Tracked<Code> {
    return this.files.entry(path, () => {
      const source = this.layout.files.source(path)
      const body = this.layout.cache.json('ruby', source.text, () => this.parse(source.text, []))
      return new Code(body, source)
    })
  }

  private parse(text: string, outerNames: readonly string[][]): Body {
    this.parser ??= new Parser()
    return this.parser.parse(text, outerNames)
  }
}
