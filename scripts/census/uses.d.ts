import { type Body } from '../../packages/ruby/src/direct/syntax/tree.ts'
export interface MethodUse {
  readonly kind: 'method'
  readonly name: string
  /** The constant that it is called on, `self` where it has no receiver, or undefined where only a run could tell. */
  readonly receiver: string | undefined
  /** The first constant or bare call of a chain such as `Puppet.lookup(:loaders).name`. */
  readonly origin: string | undefined
  /** Undefined with a splat. */
  readonly argumentCount: number | undefined
  readonly hasBlock: boolean
}
export interface ConstantUse {
  readonly kind: 'constant'
  readonly name: string
  /** The full names of the classes and modules around it. */
  readonly nesting: readonly string[]
}
type Used =
  | MethodUse
  | ConstantUse
  | {
      readonly kind: 'construct' | 'global' | 'require'
      readonly name: string
    }
export type Use = Used & {
  readonly line: number
  /** It is in a method or block that loading a resource type does not run. */
  readonly isDeferred: boolean
}
export interface Usage {
  readonly uses: Use[]
  /** The methods and constants that the file defines. */
  readonly defined: Set<string>
}
/** Lists what a lowered file uses and defines, on every path through it. */
export declare function usageOf(body: Body): Usage
