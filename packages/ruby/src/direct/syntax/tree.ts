/** The form in which Ruby is cached: plain JSON, with sugar removed and local variables resolved to slots. */
export type Node =
  | { readonly kind: 'value'; readonly value: null | boolean | number | string }
  /** A string literal that is not frozen. */
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'float' | 'bigint' | 'symbol'; readonly text: string }
  | { readonly kind: 'regexp'; readonly parts: Node[]; readonly flags: string }
  | { readonly kind: 'interpolation' | 'array' | 'sequence'; readonly items: Node[] }
  | { readonly kind: 'hash' | 'keywords'; readonly entries: HashEntry[] }
  | { readonly kind: 'range'; readonly from: Node; readonly to: Node; readonly excludesEnd: boolean }
  | { readonly kind: 'splat' | 'defined'; readonly operand: Node }
  /** `+'text'`: a new string that is meant to be changed in place. */
  | { readonly kind: 'own'; readonly operand: Node }
  | { readonly kind: 'self' | 'file' | 'root' | 'lastMatch' }
  /** The names in each enclosing scope, innermost first. */
  | { readonly kind: 'binding'; readonly scopes: string[][] }
  | Variable
  | Assignment
  | Call
  | { readonly kind: 'yield'; readonly args: Node[] }
  | { readonly kind: 'super'; readonly line: number; readonly args: Node[]; readonly block: BlockArgument | null }
  | { readonly kind: 'and' | 'or'; readonly left: Node; readonly right: Node }
  | { readonly kind: 'if'; readonly test: Node; readonly consequent: Node; readonly alternative: Node }
  | { readonly kind: 'while'; readonly test: Node; readonly body: Node; readonly testsFirst: boolean }
  | { readonly kind: 'return' | 'next' | 'break' | 'nextIteration' | 'leaveLoop' | 'retry'; readonly value: Node }
  | { readonly kind: 'rescue'; readonly body: Node; readonly clauses: RescueClause[]; readonly otherwise: Node | null }
  | { readonly kind: 'ensure'; readonly body: Node; readonly cleanup: Node }
  | { readonly kind: 'def'; readonly owner: Node | null; readonly name: string; readonly body: Body }
  | { readonly kind: 'class' | 'module'; readonly name: Constant; readonly parent: Node | null; readonly body: Body }
  | { readonly kind: 'singleton'; readonly owner: Node; readonly body: Body }
  | { readonly kind: 'unsupported'; readonly line: number; readonly what: string }

export type NodeOf<Kind extends (Node | Target)['kind'], Candidate = Node> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never

export type Local = { readonly kind: 'local'; readonly depth: number; readonly slot: number }
export type Constant = {
  readonly kind: 'constant'
  readonly line: number
  readonly owner: Node | null
  readonly name: string
}
export type Variable =
  Local | Constant | { readonly kind: 'instanceVariable' | 'classVariable' | 'global'; readonly name: string }
export type Target =
  | Variable
  | { readonly kind: 'pattern'; readonly before: Target[]; readonly rest: Target | null; readonly after: Target[] }
export type Assignment = { readonly kind: 'assign'; readonly target: Target; readonly value: Node }
export type BlockArgument =
  { readonly kind: 'block'; readonly body: Body } | { readonly kind: 'blockPass'; readonly operand: Node }
export type Call = {
  readonly kind: 'call'
  readonly line: number
  readonly receiver: Node | null
  readonly name: string
  readonly args: Node[]
  readonly block: BlockArgument | null
}

/** With no key, it is a `**splat`. */
export type HashEntry = { readonly key: Node | null; readonly value: Node }

export type RescueClause = { readonly classes: Node[]; readonly variable: Target | null; readonly body: Node }

/** Parameters are slots. */
export interface Parameters {
  required: number[]
  optional?: { readonly slot: number; readonly fallback: Node }[]
  rest?: number
  /** `|a,|`: a block that takes an array apart, and ignores the rest. */
  spreads?: true
  trailing?: number[]
  keywords?: { readonly name: string; readonly slot: number; readonly fallback: Node | null }[]
  keywordRest?: number
  block?: number
}

/** A scope of local variables: a file, a method, a block or a class. */
export interface Body {
  size: number
  parameters: Parameters
  code: Node
  /** A block inside it holds a `return`. */
  returnedTo?: true
  breaks?: true
  /** It holds a `return` or a `next` of its own. */
  jumps?: true
  /** For a whole file: it seems to change strings in place. */
  changesStrings?: true
  /** It holds a `def`, perhaps in a block. */
  definesMethods?: true
  /** For a method or block: the names of its first slots, which are its parameters. */
  names?: string[]
}

/** A method that stands for `to_hash` where one key is all that will be asked for, which spares a scope from listing its variables. */
export const TO_HASH_FOR_KEY = 'to_hash:key'

export const NIL: Node = { kind: 'value', value: null }
export const LAST_MATCH: Node = { kind: 'lastMatch' }

export function literal(value: null | boolean | number | string): Node {
  return { kind: 'value', value }
}

export function assignment(target: Target, value: Node): Node {
  return { kind: 'assign', target, value }
}

export function conditional(test: Node, consequent: Node, alternative: Node): Node {
  return { kind: 'if', test, consequent, alternative }
}

export function and(left: Node, right: Node): Node {
  return { kind: 'and', left, right }
}

export function or(left: Node, right: Node): Node {
  return { kind: 'or', left, right }
}

export function call(line: number, receiver: Node | null, name: string, ...args: Node[]): Call {
  return { kind: 'call', line, receiver, name, args, block: null }
}

export function sequence(items: Node[]): Node {
  return items.length > 1 ? { kind: 'sequence', items } : (items[0] ?? NIL)
}
