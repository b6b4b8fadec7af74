import { DirectEngine } from '../../packages/ruby/src/direct/index.ts'
import type { MethodUse } from './uses.ts'
/** How well the engine's tables match a call. */
export type Match = 'known' | 'other arguments' | 'unknown'
export declare function openKnowledge(): Promise<Knowledge>
/** What the direct engine knows, asked of the engine itself. */
export declare class Knowledge {
  private readonly engine
  private readonly library
  /** Every built-in class, and the singleton of each. */
  private readonly owners
  private readonly probes
  private readonly methods
  constructor(engine: DirectEngine)
  /** Whether the engine runs this expression to its end. */
  runs(ruby: string): boolean
  /** Undefined where the receiver is not a built-in class. */
  matchOnClass(path: string, use: MethodUse): Match | undefined
  matchOnAnyClass(use: MethodUse): Match
  /** Whether Ruby gives this method to a core class. */
  isCoreMethod(name: string): boolean
  /** Whether a template that calls this gets a NameError in Puppet, which the engine raises by itself. */
  isMistakeInTemplate(name: string): boolean
  private classNamed
  private probe
}
