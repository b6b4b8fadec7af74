import { type Place, PuppetError, type Source } from '@pupcat/diagnostics'
import type { Layout, Tracked } from '@pupcat/loader'
import { type Ast, checkModuleFile } from '@pupcat/parser'
import type { Compilation } from '../compilation.ts'
import { type FileContext, placeOf } from '../compile/unit.ts'
import { Definition } from './definition.ts'
import { type NodeStatement, nodeStatements } from './node-statement.ts'

export interface InFile<Node> {
  readonly node: Node
  readonly file: FileContext
}

/** What one manifest file defines. */
export class Manifest {
  readonly file: FileContext
  readonly definitions: Definition[] = []
  readonly nodes: NodeStatement[] = []
  readonly functions: InFile<Ast.FunctionDefinition>[] = []
  readonly aliases: InFile<Ast.TypeAlias>[] = []
  readonly warnings: Warnings
  /** Its class or define, when that is all that loading it brings, as for nearly every file. */
  readonly sole: Definition | undefined
  private typeErrors: Tracked<readonly PuppetError[]> | undefined = undefined

  constructor(
    source: Source,
    readonly program: Ast.Program,
    moduleName: string,
  ) {
    this.file = { source, moduleName }
    this.warnings = new Warnings(source, program.warnings)
    this.collect(program.body)
    const isPlain = [program.warnings, this.nodes, this.functions, this.aliases].every(({ length }) => length === 0)
    this.sole = isPlain && this.definitions.length === 1 ? this.definitions[0] : undefined
  }

  static ofModule(layout: Layout, path: string, moduleName: string): Manifest {
    const { source, program } = layout.manifest(path)
    checkModuleFile(program, source, namespaceOf(path, layout.module(moduleName)?.directory ?? '', moduleName))
    return new Manifest(source, program, moduleName)
  }

  /** Puppet resolves the types of a file's parameters as it loads the file, so an unknown one fails even if unused. */
  parameterTypeErrors(compilation: Compilation): readonly PuppetError[] {
    const { layout, types } = compilation
    const known = layout.tracker.refresh(this.typeErrors, () => this.findTypeErrors(compilation), types)
    const errors = known.use()
    // An error gains the calls of the node that throws it, so it is not used again.
    this.typeErrors = errors.length === 0 ? known : undefined
    return errors
  }

  private findTypeErrors(compilation: Compilation): PuppetError[] {
    const errors: PuppetError[] = []
    for (const definition of this.definitions) {
      const scope = definition.outsideScope(compilation)
      for (const parameter of definition.parameters) {
        try {
          parameter.type(scope)
        } catch (error) {
          if (!(error instanceof PuppetError) || error.code !== 'UNKNOWN_TYPE') throw error
          if (!errors.some(({ message }) => message === error.message)) errors.push(error)
        }
      }
    }
    return errors
  }

  private collect(statements: readonly Ast.Expression[]): void {
    const { file } = this
    for (const node of statements) {
      if (node.kind === 'class' || node.kind === 'define') this.definitions.push(new Definition(node, file))
      else if (node.kind === 'node') this.nodes.push(...nodeStatements(node, file))
      else if (node.kind === 'function') this.functions.push({ node, file })
      else if (node.kind === 'typeAlias') this.aliases.push({ node, file })
      if (node.kind === 'class') this.collect(node.body)
    }
  }
}

/** `apache::mod::ssl` for `apache/manifests/mod/ssl.pp`. */
function namespaceOf(path: string, directory: string, moduleName: string): string {
  const inside = path.slice(`${directory}/manifests/`.length, -'.pp'.length)
  return inside === 'init' ? moduleName : `${moduleName}::${inside.replaceAll('/', '::')}`
}

/** What static validation found in a file, told to each node that loads it. */
export class Warnings {
  private readonly entries: { message: string; strict: boolean; place: Place }[]

  constructor(source: Source, warnings: readonly Ast.StaticWarning[]) {
    this.entries = warnings.map((warning) => ({ ...warning, place: placeOf(source, warning) }))
  }

  report(compilation: Compilation): void {
    for (const { message, strict, place } of this.entries) {
      if (strict) compilation.strictly(new PuppetError('INVALID_CODE', message, { place }))
      else compilation.warnOnce(place, message, place)
    }
  }
}
