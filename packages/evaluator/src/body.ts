import { type CodeSource, Container, type Resource } from '@pupcat/catalog'
import type { Compilation } from './compilation.ts'
import { Scope } from './scope.ts'
import type { VariableLayout } from './variable-layout.ts'

export interface BodySource extends CodeSource {
  /** Empty in the site manifest. */
  readonly moduleName: string | undefined
}

/** One evaluation of a class, define or node, or of the site manifest. */
export class Body extends Container {
  /** The variables that it assigns outside any lambda. */
  readonly base: Scope
  /** The innermost scope that is running in it. Bodies that it encloses see that scope's variables. */
  current: Scope
  /** The regex match behind `$0`, `$1` and so on. */
  match: RegExpExecArray | null = null
  /** The nearest node or top body, which may be this one. */
  readonly global: Body
  /** Where a variable is looked for next: the inherited class, or else the node or top body. */
  readonly enclosing: Body | undefined

  constructor(
    compilation: Compilation,
    resource: Resource,
    override readonly source: BodySource,
    layout: VariableLayout,
    override readonly caller: Body | undefined,
    readonly inherited: Body | undefined,
  ) {
    super(resource, source, caller)
    this.global = caller === undefined || resource.type === 'Node' ? this : caller.global
    this.enclosing = inherited ?? caller?.global
    this.base = new Scope(compilation, this, layout, undefined)
    this.current = this.base
  }

  /** A group of the nearest match. */
  group(index: number): string | null {
    return this.match ? (this.match[index] ?? null) : (this.enclosing?.group(index) ?? null)
  }
}
