import { type Place, PuppetError } from '@pupcat/diagnostics'
import {
  AliasType,
  type Binary,
  type Block,
  coreType,
  coreTypeFromText,
  describeSignatureMismatch,
  type Integer,
  type Numeric,
  type PHash,
  type PRegexp,
  type PType,
  type SemVer,
  type Sensitive,
  Signature,
  type SignatureParameter,
  type Timespan,
  type Timestamp,
  type Value,
} from '@pupcat/types'
import type { Scope } from '../scope.ts'

/**
 * A function, as the evaluator calls it. It owns `args`, checks them itself, and may throw a
 * PuppetError with no place: the evaluator adds the call's.
 */
export type PuppetFunction = (args: Value[], block: Block | undefined, scope: Scope, place: Place | undefined) => Value

/** Functions by name. */
export type FunctionTable = Readonly<Record<string, PuppetFunction>>

/** One way to call a function. */
export interface Overload {
  readonly signature: Signature
  readonly body: PuppetFunction
  /** False for one that only explains a wrong call, and is left out of the list of what the function expects. */
  readonly listed: boolean
}

/** How each Puppet type shows in TypeScript. Any other is a `Value`. */
interface NativeTypes {
  Array: Value[]
  Binary: Binary
  Boolean: boolean
  Collection: Value[] | PHash
  Hash: PHash
  Integer: Integer
  Numeric: Numeric
  Pattern: string
  Regexp: PRegexp
  SemVer: SemVer
  Sensitive: Sensitive
  String: string
  Timespan: Timespan
  Timestamp: Timestamp
  Type: PType
  Undef: null
}

type Native<T> = T extends keyof NativeTypes
  ? NativeTypes[T]
  : T extends `Array[${infer Element}]`
    ? Native<Element>[]
    : T extends `Optional[${infer Inner}]`
      ? Native<Inner> | null
      : T extends `Sensitive[${infer Inner}]`
        ? Sensitive & { readonly value: Native<Inner> }
        : T extends `${infer Base extends keyof NativeTypes}[${string}`
          ? NativeTypes[Base]
          : Value

type Arguments<P> = P extends readonly [infer First, ...infer Rest]
  ? First extends `${infer T} *$${string}`
    ? Native<T>[]
    : First extends `${infer T} $${string}?`
      ? [Native<T>?, ...Arguments<Rest>]
      : First extends `${infer T} $${string}`
        ? [Native<T>, ...Arguments<Rest>]
        : []
  : []

type BlockArgument<P> = P extends readonly [...unknown[], `${string} &block`] ? Block : Block | undefined

type Body<P, Result> = (args: Arguments<P>, block: BlockArgument<P>, scope: Scope, place: Place | undefined) => Result

/**
 * Declares an overload. Parameters read `Type $name`, `Type $name?` (optional), `Type *$name` (repeated),
 * and last `Callable &block` or `Callable &block?`. The body's arguments get their TypeScript types from these.
 * `aliases` names types that the parameters, or the aliases themselves, refer to.
 */
export function on<const P extends readonly string[]>(
  parameters: P,
  body: Body<P, Value>,
  aliases?: Readonly<Record<string, string>>,
): Overload {
  // The cast holds because a body runs only on arguments that its signature accepts.
  return { signature: readSignature(parameters, aliases), body: body as unknown as PuppetFunction, listed: true }
}

/** Declares wrong calls that deserve a better message than the list of signatures. */
export function rejecting<const P extends readonly string[]>(
  parameters: P,
  explain: (args: Arguments<P>) => string,
): Overload {
  const overload = on(parameters, (args) => {
    throw badArguments(explain(args))
  })
  return { ...overload, listed: false }
}

/** Makes functions from their overloads, which are tried in order. A function's are built at its first call. */
export function defineFunctions(definitions: Readonly<Record<string, () => Overload[]>>): FunctionTable {
  return Object.fromEntries(Object.entries(definitions).map(([name, build]) => [name, dispatcher(name, build)]))
}

export function badArguments(message: string): PuppetError {
  return new PuppetError('BAD_ARGUMENTS', message)
}

/** The ways to call a function. Empty for one that checks its arguments by hand. */
export function signaturesOf(call: PuppetFunction & Partial<DeclaredFunction>): readonly Signature[] {
  return call.signatures?.() ?? []
}

interface DeclaredFunction {
  signatures(): Signature[]
}

function dispatcher(name: string, build: () => Overload[]): PuppetFunction & DeclaredFunction {
  let overloads: Overload[] | undefined
  const signatures = (): Signature[] => {
    overloads ??= build()
    return overloads.filter(({ listed }) => listed).map(({ signature }) => signature)
  }
  const call: PuppetFunction = (args, block, scope, place) => {
    overloads ??= build()
    for (const overload of overloads) {
      if (overload.signature.accepts(args, block)) return overload.body(args, block, scope, place)
    }
    throw badArguments(describeSignatureMismatch(`'${name}'`, signatures(), args, block))
  }
  return Object.assign(call, { signatures })
}

function readSignature(texts: readonly string[], aliases: Readonly<Record<string, string>> = {}): Signature {
  const named = new Map<string, PType>()
  const read = (text: string): PType => coreType(text) ?? coreTypeFromText(text, (name) => named.get(name))
  for (const [name, text] of Object.entries(aliases)) named.set(name, new AliasType(name, () => read(text)))

  const parameters: SignatureParameter[] = []
  for (const text of texts) {
    const space = text.lastIndexOf(' ')
    const type = read(text.slice(0, space))
    const optional = text.endsWith('?')
    if (text[space + 1] === '&') return new Signature(parameters, { type, optional })
    const repeated = text[space + 1] === '*'
    const name = text.slice(space + (repeated ? 3 : 2), optional ? -1 : undefined)
    parameters.push({ name, type, optional: repeated || optional, repeated })
  }
  return new Signature(parameters)
}
