import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import type { Token } from '../lexer/tokens.ts'
import type { Suffix } from './nodes.ts'

type BinaryOperator = Ast.Binary['operator']

/** Higher binds tighter, and all associate to the left. Unary operators and suffixes bind tighter than any. */
const PRECEDENCE: Readonly<Record<BinaryOperator | '?', number>> = {
  or: 1,
  and: 2,
  '?': 3,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '==': 5,
  '!=': 5,
  '<<': 6,
  '>>': 6,
  '+': 7,
  '-': 7,
  '*': 8,
  '/': 8,
  '%': 8,
  '=~': 9,
  '!~': 9,
  in: 10,
}

interface BinaryStep {
  readonly operator: BinaryOperator
  readonly at: number
  readonly right: Ast.Expression
}

/** A selector's options, and the suffixes after them. */
interface SelectorStep {
  readonly operator: '?'
  readonly suffixes: readonly Suffix[]
}

export function binaryStep(token: Token & { kind: BinaryOperator }, right: Ast.Expression): BinaryStep {
  return { operator: token.kind, at: token.start, right }
}

export function selectorStep(suffixes: readonly Suffix[]): SelectorStep {
  return { operator: '?', suffixes }
}

export function applySuffixes(head: Ast.Expression, suffixes: readonly Suffix[]): Ast.Expression {
  if (suffixes.length === 0) return head
  let result = head
  for (const suffix of suffixes) result = suffix(result)
  return result
}

/** Builds the tree of a flat run of operators. */
export function climb(head: Ast.Expression, steps: readonly (BinaryStep | SelectorStep)[]): Ast.Expression {
  let index = 0
  const extend = (first: Ast.Expression, weakest: number): Ast.Expression => {
    let left = first
    for (let step = steps[index]; step && PRECEDENCE[step.operator] >= weakest; step = steps[index]) {
      index++
      if (step.operator === '?') {
        left = applySuffixes(left, step.suffixes)
      } else {
        const { operator, at } = step
        const right = extend(step.right, PRECEDENCE[operator] + 1)
        left = { kind: 'binary', start: left.start, end: right.end, at, operator, left, right }
      }
    }
    return left
  }
  return extend(head, 0)
}

interface AssignmentStep {
  readonly token: Token & { kind: Ast.Arrow['operator'] | '=' | '+=' | '-=' }
  readonly right: Ast.Expression
}

/** Builds the tree of a flat run of arrows, which associate to the left, and assignments, which bind less and to the right. */
export function assignments(
  findings: Findings,
  head: Ast.Expression,
  steps: readonly AssignmentStep[],
): Ast.Expression {
  const targets: { target: Ast.Expression; at: number }[] = []
  let left = head
  for (const { token, right } of steps) {
    const { kind, start: at } = token
    if (kind === '=' || kind === '+=' || kind === '-=') {
      if (kind !== '=') reportRemovedOperator(findings, token)
      targets.push({ target: left, at })
      left = right
    } else {
      left = { kind: 'arrow', start: left.start, end: right.end, at, operator: kind, left, right }
    }
  }
  return targets.reduceRight(
    (value, { target, at }): Ast.Expression => ({
      kind: 'assignment',
      start: target.start,
      end: value.end,
      at,
      target,
      value,
    }),
    left,
  )
}

function reportRemovedOperator(findings: Findings, { kind, start, end }: Token): void {
  const hint = `Assign the result to a new variable: $new = $old ${kind.charAt(0)} $value.`
  const message = `The operator '${kind}' is no longer supported. See http://links.puppet.com/remove-plus-equals`
  findings.error({ start, end, at: start }, message, { hint }, 'REMOVED_SYNTAX')
}
