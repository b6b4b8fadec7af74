import { didYouMean } from '@pupcat/diagnostics'
import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { capitalLabel, label } from './labels.ts'

/** Whether Puppet takes the node to do nothing but yield a value. It looks no deeper than this does. */
function hasNoEffect(node: Ast.Expression): boolean {
  switch (node.kind) {
    case 'assignment':
    case 'call':
    case 'resource':
      return false
    case 'if':
    case 'unless':
      return hasNoEffect(node.test) && node.body.every(hasNoEffect) && (node.otherwise ?? []).every(hasNoEffect)
    case 'case':
      return (
        hasNoEffect(node.test) &&
        node.options.every(({ values, body }) => values.every(hasNoEffect) && body.every(hasNoEffect))
      )
    case 'parenthesized':
      return hasNoEffect(node.inner)
    case 'binary':
      // A match sets `$0`.
      return node.operator !== '=~' && node.operator !== '!~'
    default:
      return PLAIN_VALUES.has(node.kind)
  }
}

// biome-ignore format: a table
const PLAIN_VALUES: ReadonlySet<Ast.Expression['kind']> = new Set([
  'string', 'integer', 'float', 'boolean', 'undef', 'default', 'regexp', 'word', 'typeName', 'variable',
  'interpolation', 'heredoc', 'array', 'hash', 'unary', 'access', 'selector',
])

/** Only a block's last statement may be a mere value. */
export function checkBlock(findings: Findings, body: readonly Ast.Expression[]): void {
  for (let index = 0; index < body.length - 1; index++) {
    const statement = body[index]
    if (statement === undefined || !hasNoEffect(statement)) continue
    const message = `This ${label(statement)} has no effect. A value was produced and then forgotten (one or more preceding expressions may have the wrong form)`
    findings.error(statement, message, { hint: hintFor(statement, body[index + 1]) })
    return
  }
}

function hintFor(statement: Ast.Expression, next: Ast.Expression | undefined): string | undefined {
  if (next?.kind === 'array' && (statement.kind === 'typeName' || statement.kind === 'variable'))
    return "Remove the space before '['."
  if (statement.kind !== 'word') return undefined
  return (
    didYouMean(statement.value, ['include', 'contain', 'require', 'realize', 'elsif', 'class', 'define']) ??
    `If ${statement.value} is a function, put its arguments in parentheses.`
  )
}

/** Nothing uses the value of a class, define or node, so not even its last statement may be a mere value. */
export function checkEndsWithEffect(
  findings: Findings,
  definition: Ast.ClassDefinition | Ast.DefineDefinition | Ast.NodeDefinition,
): void {
  const last = definition.body.at(-1)
  if (last === undefined || !hasNoEffect(last)) return
  findings.error(
    last,
    `This ${label(last)} has no effect. ${capitalLabel(definition)} can not end with a value-producing expression without other effect`,
  )
}
