/**
 * The syntax tree. It is plain data, in which absent parts are null, so that the disk cache can keep it as JSON.
 * Offsets count UTF-16 units of the source text.
 */
export interface Span {
  readonly start: number
  readonly end: number
  /** The offset that Puppet reports for this node, in errors and as a resource's `line`. */
  readonly at: number
}

interface Node<Kind extends string> extends Span {
  readonly kind: Kind
}

export interface Program {
  /** Top-level statements. Definitions stand where they were written, nested ones in their class's body. */
  readonly body: readonly Expression[]
  /** What static validation found that does not stop a compile. */
  readonly warnings: readonly StaticWarning[]
}

export interface StaticWarning extends Span {
  readonly message: string
  /** Whether Puppet's `strict=error` makes it an error. */
  readonly strict: boolean
}

export interface EppTemplate {
  /** Null when the template has no parameter list; empty for `<%- | | -%>`. */
  readonly parameters: readonly Parameter[] | null
  readonly body: readonly Expression[]
  readonly warnings: readonly StaticWarning[]
}

export type Expression =
  | StringLiteral
  | IntegerLiteral
  | FloatLiteral
  | BooleanLiteral
  | UndefLiteral
  | DefaultLiteral
  | RegexpLiteral
  | BareWord
  | TypeName
  | Variable
  | Interpolation
  | Heredoc
  | ArrayLiteral
  | HashLiteral
  | Parenthesized
  | Unary
  | Binary
  | Assignment
  | Arrow
  | Access
  | Call
  | MethodCall
  | Conditional
  | Case
  | Selector
  | ResourceDeclaration
  | ResourceDefaults
  | ResourceOverride
  | Collector
  | RenderText
  | RenderExpression
  | Apply
  | TypeMapping
  | Definition

export type Definition =
  ClassDefinition | DefineDefinition | NodeDefinition | FunctionDefinition | PlanDefinition | TypeAlias

export interface StringLiteral extends Node<'string'> {
  readonly value: string
}

export interface IntegerLiteral extends Node<'integer'> {
  /** Decimal digits when the number is not safe in JavaScript. */
  readonly value: number | string
  readonly radix: 8 | 10 | 16
}

export interface FloatLiteral extends Node<'float'> {
  readonly value: number
}

export interface BooleanLiteral extends Node<'boolean'> {
  readonly value: boolean
}

export type UndefLiteral = Node<'undef'>
export type DefaultLiteral = Node<'default'>

export interface RegexpLiteral extends Node<'regexp'> {
  /** Ruby's source of it: `\/` is already `/`. */
  readonly pattern: string
}

export interface BareWord extends Node<'word'> {
  readonly value: string
}

/** A capitalised name, as written: `File`, `::Foo::Bar`. */
export interface TypeName extends Node<'typeName'> {
  readonly name: string
}

export interface Variable extends Node<'variable'> {
  /** Without the `$`, and with any leading `::`. */
  readonly name: string
}

/** A double-quoted string that interpolates. Its text parts are string literals; `${name}` is already a variable. */
export interface Interpolation extends Node<'interpolation'> {
  readonly parts: readonly Expression[]
}

/** Its text has lost its margin and had its escapes applied. */
export interface Heredoc extends Node<'heredoc'> {
  readonly syntax: string | null
  readonly text: StringLiteral | Interpolation
}

export interface ArrayLiteral extends Node<'array'> {
  readonly items: readonly Expression[]
}

export interface HashEntry {
  readonly key: Expression
  readonly value: Expression
}

export interface HashLiteral extends Node<'hash'> {
  readonly entries: readonly HashEntry[]
}

export interface Parenthesized extends Node<'parenthesized'> {
  readonly inner: Expression
}

export interface Unary extends Node<'unary'> {
  readonly operator: '!' | '-' | '*'
  readonly operand: Expression
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>'
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>='

export interface Binary extends Node<'binary'> {
  readonly operator: ArithmeticOperator | ComparisonOperator | '=~' | '!~' | 'in' | 'and' | 'or'
  readonly left: Expression
  readonly right: Expression
}

/** Validation leaves only variables, and arrays of them, as targets. */
export interface Assignment extends Node<'assignment'> {
  readonly target: Expression
  readonly value: Expression
}

export interface Arrow extends Node<'arrow'> {
  readonly operator: '->' | '~>' | '<-' | '<~'
  readonly left: Expression
  readonly right: Expression
}

export interface Access extends Node<'access'> {
  readonly target: Expression
  readonly keys: readonly Expression[]
}

export interface Parameter extends Span {
  readonly name: string
  readonly type: Expression | null
  readonly default: Expression | null
  readonly rest: boolean
}

export interface Lambda extends Span {
  readonly parameters: readonly Parameter[]
  readonly returnType: Expression | null
  readonly body: readonly Expression[]
}

/** `name(args)` and `name args` have a bare word as callee; `Type(args)` and `Type[x](args)` have the type. */
export interface Call extends Node<'call'> {
  readonly callee: Expression
  readonly args: readonly Expression[]
  readonly lambda: Lambda | null
}

export interface MethodCall extends Node<'methodCall'> {
  readonly receiver: Expression
  readonly name: string
  readonly args: readonly Expression[]
  readonly lambda: Lambda | null
}

/** An `elsif` is an `if` that stands alone in `otherwise`. */
export interface Conditional extends Node<'if' | 'unless'> {
  readonly test: Expression
  readonly body: readonly Expression[]
  readonly otherwise: readonly Expression[] | null
}

export interface CaseOption extends Span {
  readonly values: readonly Expression[]
  readonly body: readonly Expression[]
}

export interface Case extends Node<'case'> {
  readonly test: Expression
  readonly options: readonly CaseOption[]
}

export interface SelectorOption extends Span {
  readonly match: Expression
  readonly value: Expression
}

export interface Selector extends Node<'selector'> {
  readonly test: Expression
  readonly options: readonly SelectorOption[]
}

/** `name => value`, `name +> value`, or `* => hash`, whose name is `*`. */
export interface Attribute extends Span {
  readonly name: string
  readonly operator: '=>' | '+>'
  readonly value: Expression
}

export interface ResourceBody extends Span {
  readonly title: Expression
  readonly attributes: readonly Attribute[]
}

/** For `class { ... }` the type is the bare word `class`. */
export interface ResourceDeclaration extends Node<'resource'> {
  readonly form: 'regular' | 'virtual' | 'exported'
  readonly type: Expression
  readonly bodies: readonly ResourceBody[]
}

export interface ResourceDefaults extends Node<'defaults'> {
  readonly type: Expression
  readonly attributes: readonly Attribute[]
}

export interface ResourceOverride extends Node<'override'> {
  readonly resources: Expression
  readonly attributes: readonly Attribute[]
}

export interface Collector extends Node<'collector'> {
  readonly type: Expression
  readonly exported: boolean
  readonly query: Expression | null
  readonly attributes: readonly Attribute[]
}

export interface RenderText extends Node<'renderText'> {
  readonly text: string
}

export interface RenderExpression extends Node<'renderExpression'> {
  readonly value: Expression
}

/** Only plans hold one. */
export interface Apply extends Node<'apply'> {
  readonly args: readonly Expression[]
  readonly body: readonly Expression[]
}

/** `type Runtime[...] = ...` */
export interface TypeMapping extends Node<'typeMapping'> {
  readonly type: Expression
  readonly mapping: Expression
}

interface NamedDefinition<Kind extends string> extends Node<Kind> {
  /** In full, with no leading `::`: a class nested in `a` is `a::b`. */
  readonly name: string
  readonly parameters: readonly Parameter[]
  readonly body: readonly Expression[]
}

export interface ClassDefinition extends NamedDefinition<'class'> {
  readonly parent: string | null
}

export type DefineDefinition = NamedDefinition<'define'>

export interface FunctionDefinition extends NamedDefinition<'function'> {
  readonly returnType: Expression | null
}

export interface PlanDefinition extends NamedDefinition<'plan'> {
  readonly returnType: Expression | null
}

/** A dotted name such as `www1.example.com` is a string. */
export interface NodeDefinition extends Node<'node'> {
  readonly matches: readonly (StringLiteral | RegexpLiteral | DefaultLiteral)[]
  readonly body: readonly Expression[]
}

export interface TypeAlias extends Node<'typeAlias'> {
  readonly name: string
  readonly type: Expression
}
