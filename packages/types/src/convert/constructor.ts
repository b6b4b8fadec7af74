import type { PType } from '../pcore/type.ts'
import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'

/** What `Type.new` and `Timestamp.new` need from a compilation. */
export interface ConversionContext {
  resolveType(text: string): PType
  /** Milliseconds since 1970. */
  now(): number
}

/** How `new` makes the values of one type. */
export interface Constructor {
  /** Names that the signatures use, with the text of each type. */
  readonly aliases?: Readonly<Record<string, string>>
  /** The accepted arguments: parameter names, with `?` after optional ones, and the text of their types. */
  readonly signatures: readonly Readonly<Record<string, string>>[]
  /** A plainer message for arguments that no signature takes, where there is one. */
  explainMismatch?(args: Value[]): string | undefined
  /** `args` fit one of the signatures. */
  create(args: Value[], context: ConversionContext | undefined): Value
}

/** Arguments that may also come as one hash, put in the order of `names`. */
export function positional(args: Value[], names: readonly string[]): (Value | undefined)[] {
  const [first] = args
  return first instanceof PHash ? names.map((name) => first.get(name)) : args
}

export function optionalString(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined
}
