import type { Tracked } from '@pupcat/loader'
import type { Body } from '../syntax/tree.ts'
import type { Code } from './code.ts'

/** Outside comments: an instance variable, a cache, or a method that can close over a local variable. */
const OWN_STATE =
  /^(?![ \t]*#[^{]).*(?:@[a-z_]|instance_variable|cache_param|define_(?:singleton_)?method|singleton_class)/im

/**
 * The file of one function. Call sites keep it, so that no node searches by name or path.
 * Each node that calls the function takes its `code`, and is charged for the file then.
 */
export class FunctionFile {
  private known: Tracked<Code> | undefined = undefined
  private knownToKeepState: boolean | undefined = undefined
  private knownToHaveVariables: boolean | undefined = undefined

  /** `slot` is the function's place among those that a node has loaded. */
  constructor(
    readonly name: string,
    readonly path: string,
    readonly slot: number,
    private readonly read: () => Tracked<Code>,
  ) {}

  get code(): Code {
    return this.current().use()
  }

  /** Whether one call could leave something in the function for the next. */
  get mayKeepState(): boolean {
    this.current()
    this.knownToKeepState ??= this.hasOwnVariables || OWN_STATE.test(this.code.source.text)
    return this.knownToKeepState
  }

  /** Whether it has local variables outside its methods and blocks, which last from one call to the next. */
  get hasOwnVariables(): boolean {
    this.current()
    this.knownToHaveVariables ??= hasVariables(this.code.body)
    return this.knownToHaveVariables
  }

  /** Reads the file again after an edit, and then forgets what was known of it. */
  private current(): Tracked<Code> {
    if (this.known?.isValid()) return this.known
    this.knownToKeepState = this.knownToHaveVariables = undefined
    this.known = this.read()
    return this.known
  }
}

function hasVariables({ size, code }: Body): boolean {
  const statements = code.kind === 'sequence' ? code.items : [code]
  return size > 0 || statements.some((node) => node.kind === 'module' && hasVariables(node.body))
}
