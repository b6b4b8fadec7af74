/** The form in which Ruby is cached: plain JSON, with sugar removed and local variables resolved to slots. */
export type Node =
  | readonly [kind: 'value', value: null | boolean | number | string]
  /** A string literal that is not frozen. */
  | readonly [kind: 'string', text: string]
  | readonly [kind: 'float' | 'bigint' | 'symbol', text: string]
  | readonly [kind: 'regexp', parts: Node[], flags: string]
  | readonly [kind: 'interpolation' | 'array' | 'sequence', items: Node[]]
  /** An entry with no key is a `**splat`. */
  | readonly [kind: 'hash' | 'keywords', entries: (readonly [Node | null, Node])[]]
  | readonly [kind: 'range', from: Node, to: Node, excludesEnd: boolean]
  | readonly [kind: 'splat' | 'defined', operand: Node]
  /** `+'text'`: a new string that is meant to be changed in place. */
  | readonly [kind: 'own', operand: Node]
  | readonly [kind: 'self' | 'file' | 'root' | 'lastMatch']
  /** The names in each enclosing scope, innermost first. */
  | readonly [kind: 'binding', scopes: string[][]]
  | Variable
  | Assignment
  | Call
  | readonly [kind: 'yield', args: Node[]]
  | readonly [kind: 'super', line: number, args: Node[], block: BlockArgument | null]
  | readonly [kind: 'and' | 'or', left: Node, right: Node]
  | readonly [kind: 'if', test: Node, consequent: Node, alternative: Node]
  | readonly [kind: 'while', test: Node, body: Node, testsFirst: boolean]
  | readonly [kind: 'return' | 'next' | 'break' | 'nextIteration' | 'leaveLoop' | 'retry', value: Node]
  | readonly [kind: 'rescue', body: Node, clauses: RescueClause[], otherwise: Node | null]
  | readonly [kind: 'ensure', body: Node, cleanup: Node]
  | readonly [kind: 'def', owner: Node | null, name: string, body: Body]
  | readonly [kind: 'class' | 'module', name: Constant, parent: Node | null, body: Body]
  | readonly [kind: 'singleton', owner: Node, body: Body]
  | readonly [kind: 'unsupported', line: number, what: string]

export type NodeOf<Kind extends (Node | Target)[0], Candidate = Node> = Candidate extends readonly [
  infer Kinds,
  ...unknown[],
]
  ? Kind extends Kinds
    ? Candidate
    : never
  : never

export type Local = readonly [kind: 'local', depth: number, slot: number]
export type Constant = readonly [kind: 'constant', line: number, owner: Node | null, name: string]
export type Variable = Local | Constant | readonly [kind: 'instanceVariable' | 'classVariable' | 'global', name: string]
export type Target = Variable | readonly [kind: 'pattern', before: Target[], rest: Target | null, after: Target[]]
export type Assignment = [kind: 'assign', target: Target, value: Node]
export type BlockArgument = readonly [kind: 'block', body: Body] | readonly [kind: 'blockPass', operand: Node]
export type Call = readonly [
  kind: 'call',
  line: number,
  receiver: Node | null,
  name: string,
  args: Node[],
  block: BlockArgument | null,
]

export type RescueClause = readonly [classes: Node[], variable: Target | null, body: Node]

/** Parameters are slots. */
export interface Parameters {
  required: number[]
  optional?: (readonly [slot: number, fallback: Node])[]
  rest?: number
  /** `|a,|`: a block that takes an array apart, and ignores the rest. */
  spreads?: true
  trailing?: number[]
  keywords?: (readonly [name: string, slot: number, fallback: Node | null])[]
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

export const NIL: Node = ['value', null]

export function call(line: number, receiver: Node | null, name: string, ...args: Node[]): Call {
  return ['call', line, receiver, name, args, null]
}

export function sequence(items: Node[]): Node {
  return items.length > 1 ? ['sequence', items] : (items[0] ?? NIL)
}
