import type * as Ast from '../ast.ts'

const UNARY_LABELS = { '!': "'not' expression", '-': 'Unary Minus', '*': 'Unfold' } as const

const LABELS: Readonly<
  Record<Exclude<Ast.Expression['kind'], 'binary' | 'arrow' | 'unary' | 'heredoc' | 'collector'>, string>
> = {
  string: 'String',
  integer: 'Literal Integer',
  float: 'Literal Float',
  boolean: 'Boolean',
  undef: "'undef' expression",
  default: "'default' expression",
  regexp: 'Regular Expression',
  word: 'Name',
  typeName: 'Type-Name',
  variable: 'Variable',
  interpolation: 'Double Quoted String',
  array: 'Array Expression',
  hash: 'Hash Expression',
  parenthesized: 'Parenthesized Expression',
  assignment: "'=' expression",
  access: "'[]' expression",
  call: 'Function Call',
  methodCall: 'Method call',
  if: "'if' statement",
  unless: "'unless' Statement",
  case: "'case' statement",
  selector: 'Selector Expression',
  resource: 'Resource Statement',
  defaults: 'Resource Defaults Expression',
  override: 'Resource Override',
  renderText: 'Epp Text',
  renderExpression: 'Epp Interpolated Expression',
  apply: "'apply' expression",
  typeMapping: 'Type Mapping',
  class: 'Host Class Definition',
  define: "'define' expression",
  node: 'Node Definition',
  function: 'Function Definition',
  plan: 'Plan Definition',
  typeAlias: 'Type Alias',
}

/** What Puppet's messages call this node. */
export function label(node: Ast.Expression): string {
  switch (node.kind) {
    case 'binary':
    case 'arrow':
      return `'${node.operator}' expression`
    case 'unary':
      return UNARY_LABELS[node.operator]
    case 'heredoc':
      return `'@(${node.syntax ?? ''})' expression`
    case 'collector':
      return node.exported ? 'Exported Query' : 'Virtual Query'
    default:
      return LABELS[node.kind]
  }
}

/** The label after "a" or "an". */
export function aLabel(node: Ast.Expression): string {
  const text = label(node)
  return `${/^'?[aeiou]/i.test(text) ? 'an' : 'a'} ${text}`
}

/** The same, to start a sentence. */
export function capitalLabel(node: Ast.Expression): string {
  return `A${aLabel(node).slice(1)}`
}

export function illegalExpression(node: Ast.Expression, role: string, container: string): string {
  return `Illegal expression. ${capitalLabel(node)} is unacceptable as ${role} in ${container}`
}
