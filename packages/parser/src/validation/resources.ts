import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { aLabel, capitalLabel, illegalExpression } from './labels.ts'
import { checkIsValue } from './values.ts'

export function checkDeclaration(findings: Findings, node: Ast.ResourceDeclaration): void {
  if (node.form !== 'regular' && node.type.kind === 'word' && node.type.value === 'class') {
    findings.error(node, 'Classes are not virtualizable')
  }
  for (const { attributes } of node.bodies) {
    checkAttributes(findings, node, attributes)
    const [first, second] = attributes.filter(({ name }) => name === '*')
    if (first && second)
      findings.duplicate(second, first, 'Unfolding of attributes from Hash can only be used once per resource body')
  }
}

export function checkAttributes(findings: Findings, owner: Ast.Expression, attributes: readonly Ast.Attribute[]): void {
  const mayAppend = owner.kind === 'override' || owner.kind === 'collector'
  for (const attribute of attributes) {
    if (attribute.operator === '+>' && !mayAppend) {
      const message = `Illegal +> operation on attribute ${attribute.name}. This operator can not be used in ${aLabel(owner)}`
      findings.error(attribute, message, { hint: "Only an override or a collector can add to an attribute's value." })
    }
    checkIsValue(findings, attribute.value)
  }
}

export function checkCollector(findings: Findings, node: Ast.Collector): void {
  if (node.type.kind !== 'typeName') findings.error(node.type, illegalExpression(node.type, 'type name', aLabel(node)))
  if (node.query) checkQuery(findings, node.query)
  checkAttributes(findings, node, node.attributes)
}

const QUERY_OPERANDS: ReadonlySet<Ast.Expression['kind']> = new Set([
  'variable',
  'word',
  'integer',
  'float',
  'string',
  'boolean',
])

function checkQuery(findings: Findings, query: Ast.Expression): void {
  const operator = query.kind === 'binary' ? query.operator : undefined
  if (query.kind === 'parenthesized') {
    checkQuery(findings, query.inner)
  } else if (query.kind === 'binary' && (operator === 'and' || operator === 'or')) {
    checkQuery(findings, query.left)
    checkQuery(findings, query.right)
  } else if (operator !== '==' && operator !== '!=' && !QUERY_OPERANDS.has(query.kind)) {
    const hint = "A query compares attributes with '==' or '!=', and joins comparisons with 'and' or 'or'."
    findings.error(query, `Illegal query expression. ${capitalLabel(query)} cannot be used in a query`, { hint })
  }
}

/** A plan may describe resources only inside `apply`. */
export function checkInPlan(findings: Findings, node: Ast.Expression, inApply: boolean): void {
  switch (node.kind) {
    case 'class':
    case 'define':
      break
    case 'apply':
    case 'collector':
      if (inApply && (node.kind === 'apply' || node.exported)) {
        findings.error(node, `${capitalLabel(node)} is not available when compiling a catalog`)
      }
      if (inApply || node.kind === 'apply') return
      break
    case 'node':
    case 'arrow':
    case 'resource':
    case 'defaults':
    case 'override':
      if (inApply) return
      break
    default:
      return
  }
  findings.error(node, `${capitalLabel(node)} is only available when compiling a catalog`)
}
