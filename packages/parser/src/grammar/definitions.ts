import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import type { Token } from '../lexer/tokens.ts'
import { NOT_AT_TOP_LEVEL } from '../validation/definitions.ts'
import { isDefinition } from '../validation/values.ts'
import { string, typeName, word } from './literals.ts'
import { access } from './nodes.ts'

type Body = readonly Ast.Expression[]
type Parameters = readonly Ast.Parameter[]
type HostName = Ast.NodeDefinition['matches'][number] | Ast.Interpolation | Ast.Heredoc

/** The full name of a definition inside the classes of `namespace`. */
export function qualify(namespace: readonly string[], name: string): string {
  return [...namespace, name].join('::')
}

export function parameter(
  { start }: Token,
  type: Ast.Expression | null,
  rest: boolean,
  name: Token,
  value: Ast.Expression | null,
  { end }: Token,
): Ast.Parameter {
  return { start, end, at: name.start, name: name.value, type, default: value, rest }
}

export function classOf(
  { start }: Token,
  name: string,
  parameters: Parameters,
  parent: string | null,
  body: Body,
  { end }: Token,
): Ast.ClassDefinition {
  return { kind: 'class', start, end, at: start, name, parameters, body, parent }
}

export function define(
  { start }: Token,
  name: string,
  parameters: Parameters,
  body: Body,
  { end }: Token,
): Ast.DefineDefinition {
  return { kind: 'define', start, end, at: start, name, parameters, body }
}

export function callable(
  { kind, start }: Token & { kind: 'function' | 'plan' },
  name: string,
  parameters: Parameters,
  returnType: Ast.Expression | null,
  body: Body,
  { end }: Token,
): Ast.FunctionDefinition | Ast.PlanDefinition {
  return { kind, start, end, at: start, name, parameters, body, returnType }
}

export function dottedName({ start }: Token, parts: readonly string[], { end }: Token): Ast.StringLiteral {
  return string({ start, end, value: parts.join('.') })
}

export function nodeOf(
  findings: Findings,
  { start }: Token,
  names: readonly HostName[],
  parent: HostName | null,
  body: Body,
  { end }: Token,
): Ast.NodeDefinition {
  const matches: Ast.NodeDefinition['matches'][number][] = []
  for (const name of names) {
    if (name.kind === 'interpolation') {
      const expression = name.parts.find((part) => part.kind !== 'string') ?? name
      findings.error(expression, 'An interpolated expression is not allowed in a hostname of a node')
    } else if (name.kind === 'heredoc') {
      findings.error(name, 'Illegal expression. A heredoc is unacceptable as hostname in a Node Definition')
    } else {
      matches.push(name)
    }
  }
  if (parent) {
    const hint = 'Move what the nodes share into a class, such as a role or a profile, and include it in each.'
    const message =
      'Node inheritance is not supported in Puppet >= 4.0.0. See http://links.puppet.com/puppet-node-inheritance-deprecation'
    findings.error(parent, message, { hint }, 'REMOVED_SYNTAX')
  }
  return { kind: 'node', start, end, at: start, matches, body }
}

export function typeAlias(
  { start }: Token,
  left: Ast.TypeName | Ast.Access,
  right: Ast.Expression,
  { end }: Token,
): Ast.TypeAlias | Ast.TypeMapping {
  // Puppet places the definition, and the brackets of its type too, at the name.
  const { at } = left
  const type = right.kind === 'access' ? { ...right, at } : right
  if (left.kind === 'access') return { kind: 'typeMapping', start, end, at, type: left, mapping: type }
  return { kind: 'typeAlias', start, end, at, name: left.name, type }
}

/** `{...}` is short for `Object[{...}]`, and `Parent {...}` for `Object[{..., parent => Parent}]`. */
export function objectType(parent: Ast.TypeName | null, body: Ast.HashLiteral): Ast.Expression {
  if (parent?.name === 'Object' || parent?.name === 'TypeSet') return access([body], body)(parent)
  const { start, end } = parent ?? body
  const entries = parent
    ? [...body.entries, { key: word({ start, end, value: 'parent' }), value: parent }]
    : body.entries
  return access([{ ...body, entries }], body)(typeName({ start, end, value: 'Object' }))
}

/** `type Name { ... }` is in Puppet's grammar, but no version supports it. An alias stands in for it in the tree. */
export function typeWithBody(
  findings: Findings,
  { start }: Token,
  name: Ast.TypeName,
  body: Body,
  { end }: Token,
): Ast.TypeAlias {
  const span = { start, end, at: start }
  const hint = "A type alias needs '=': type Name = Object[{ ... }]."
  findings.error(span, 'Expressions of type a Type Definition are not supported in this version of Puppet', { hint })
  for (const statement of body) if (isDefinition(statement)) findings.error(statement, NOT_AT_TOP_LEVEL)
  return { kind: 'typeAlias', ...span, name: name.name, type: typeName({ start, end, value: 'Object' }) }
}
