import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type Rules } from './lower.ts'
import { lowerTarget } from './lower-assignments.ts'
import { Scope } from './scope.ts'
import { and, assignment, call, conditional, literal, NIL, type Node, or, type RescueClause, sequence } from './tree.ts'

export function controlRules(): Rules {
  return {
    AndNode: (node, scope, lowering) => and(lowering.lower(node.left, scope), lowering.lower(node.right, scope)),
    OrNode: (node, scope, lowering) => or(lowering.lower(node.left, scope), lowering.lower(node.right, scope)),
    IfNode: (node, scope, lowering) =>
      conditional(
        lowering.lower(node.predicate, scope),
        lowering.lower(node.statements, scope),
        lowering.lower(node.subsequent, scope),
      ),
    UnlessNode: (node, scope, lowering) =>
      conditional(
        lowering.lower(node.predicate, scope),
        lowering.lower(node.elseClause, scope),
        lowering.lower(node.statements, scope),
      ),
    ElseNode: (node, scope, lowering) => lowering.lower(node.statements, scope),
    CaseNode: lowerCase,
    WhileNode: (node, scope, lowering) => loop(node, scope, lowering, (test) => test),
    UntilNode: (node, scope, lowering) =>
      loop(node, scope, lowering, (test) => conditional(test, literal(false), literal(true))),
    ForNode: (node, outer, lowering) => {
      const scope = new Scope(outer.file, outer)
      const item = scope.temporary()
      scope.parameters.required.push(item.slot)
      const steps: Node[] = []
      steps.unshift(assignment(lowerTarget(node.index, scope, lowering, steps), item))
      const body = scope.finish(sequence([...steps, lowering.lower(node.statements, scope)]))
      return {
        kind: 'call',
        line: lineOf(node),
        receiver: lowering.lower(node.collection, outer),
        name: 'each',
        args: [],
        block: { kind: 'block', body },
      }
    },
    ReturnNode: (node, scope, lowering) => {
      scope.noteReturn()
      scope.noteJump()
      return { kind: 'return', value: jumpValue(node.arguments_, scope, lowering) }
    },
    NextNode: (node, scope, lowering) => {
      scope.noteJump()
      return { kind: scope.loops > 0 ? 'nextIteration' : 'next', value: jumpValue(node.arguments_, scope, lowering) }
    },
    RetryNode: () => ({ kind: 'retry', value: NIL }),
    BreakNode: (node, scope, lowering) => {
      if (scope.loops === 0) scope.noteBreak()
      return { kind: scope.loops > 0 ? 'leaveLoop' : 'break', value: jumpValue(node.arguments_, scope, lowering) }
    },
    BeginNode: lowerBegin,
    RescueModifierNode: (node, scope, lowering) => ({
      kind: 'rescue',
      body: lowering.lower(node.expression, scope),
      clauses: [{ classes: [], variable: null, body: lowering.lower(node.rescueExpression, scope) }],
      otherwise: null,
    }),
  }
}

function lowerCase(node: Prism.CaseNode, scope: Scope, lowering: Lowering): Node {
  const value = node.predicate && lowering.lower(node.predicate, scope)
  const subject = value && scope.temporary()
  const matches = (pattern: Node): Node => {
    if (!subject) return pattern
    if (pattern.kind !== 'splat') return call(lineOf(node), pattern, '===', subject)
    const each = new Scope(scope.file, scope)
    const candidate = each.temporary()
    each.parameters.required.push(candidate.slot)
    const test = each.finish(call(lineOf(node), candidate, '===', { ...subject, depth: subject.depth + 1 }))
    return {
      kind: 'call',
      line: lineOf(node),
      receiver: { kind: 'array', items: [pattern] },
      name: 'any?',
      args: [],
      block: { kind: 'block', body: test },
    }
  }
  const start: Node[] = value && subject ? [assignment(subject, value)] : []
  const branches = node.conditions.reduceRight(
    (otherwise: Node, branch): Node => {
      if (!is(branch, 'WhenNode')) return otherwise
      const tests = lowering.all(branch.conditions, scope).map(matches)
      const test = tests.reduce((left, right): Node => or(left, right))
      return conditional(test, lowering.lower(branch.statements, scope), otherwise)
    },
    lowering.lower(node.elseClause, scope),
  )
  return sequence([...start, branches])
}

function loop(
  node: Prism.WhileNode | Prism.UntilNode,
  scope: Scope,
  lowering: Lowering,
  continues: (test: Node) => Node,
): Node {
  scope.loops++
  const test = continues(lowering.lower(node.predicate, scope))
  const body = lowering.lower(node.statements, scope)
  scope.loops--
  return { kind: 'while', test, body, testsFirst: !node.isBeginModifier() }
}

function jumpValue(args: Prism.ArgumentsNode | null, scope: Scope, lowering: Lowering): Node {
  const values = lowering.all(args?.arguments_, scope)
  const [first = NIL] = values
  return values.length > 1 || first.kind === 'splat' ? { kind: 'array', items: values } : first
}

function lowerBegin(node: Prism.BeginNode, scope: Scope, lowering: Lowering): Node {
  let code = lowering.lower(node.statements, scope)
  const clauses: RescueClause[] = []
  for (let clause = node.rescueClause; clause; clause = clause.subsequent) {
    const steps: Node[] = []
    const variable = clause.reference && lowerTarget(clause.reference, scope, lowering, steps)
    const body = sequence([...steps, lowering.lower(clause.statements, scope)])
    clauses.push({ classes: lowering.all(clause.exceptions, scope), variable, body })
  }
  if (clauses.length > 0)
    code = { kind: 'rescue', body: code, clauses, otherwise: node.elseClause && lowering.lower(node.elseClause, scope) }
  return node.ensureClause
    ? { kind: 'ensure', body: code, cleanup: lowering.lower(node.ensureClause.statements, scope) }
    : code
}
