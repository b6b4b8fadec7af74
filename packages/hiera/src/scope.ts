import type { LogLevel } from '@pupcat/diagnostics'
import type { PType, Value } from '@pupcat/types'
import type { ReadWatch } from './read-watch.ts'

/** The Puppet scope that a lookup comes from. */
export interface HieraScope {
  readonly moduleName: string | undefined
  readonly className: string | undefined
  /** Takes qualified names. Undefined when it is not set, with no warning. */
  variable(name: string): Value | undefined
  /** Tells that the user's code asked for a variable, which may be a legacy fact. */
  noteRead?(name: string): void
  readonly readWatch?: ReadWatch | undefined
  /** Why a qualified variable is not set, where its class is the cause. */
  whyUnset?(name: string): string | undefined
  callFunction(name: string, args: Value[]): Value
  resolveType(text: string): PType
  log(level: LogLevel, message: string): void
  /** Logs a warning the first time that this node meets `key`. */
  warnOnce(key: string, message: string): void
}
