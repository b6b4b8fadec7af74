import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type Rules } from './lower.ts'
import { lowerTarget } from './lower-assignments.ts'
import { Scope } from './scope.ts'
import { call, NIL, type Node, type RescueClause, sequence } from './tree.ts'

export function controlRules(): Rules {
  return {
    AndNode: (node, scope, lowering) => ['and', lowering.lower(node.left, scope), lowering.lower(node.right, scope)],
    OrNode: (node, scope, lowering) => ['or', lowering.lower(node.left, scope), lowering.lower(node.right, scope)],
    IfNode: (node, scope, lowering) => [
      'if',
      lowering.lower(node.predicate, scope),
      lowering.lower(node.statements, scope),
      lowering.lower(node.subsequent, scope),
    ],
    UnlessNode: (node, scope, lowering) => [
      'if',
      lowering.lower(node.predicate, scope),
      lowering.lower(node.elseClause, scope),
      lowering.lower(node.statements, scope),
    ],
    ElseNode: (node, scope, lowering) => lowering.lower(node.statements, scope),
    CaseNode: lowerCase,
    WhileNode: (node, scope, lowering) => loop(node, scope, lowering, (test) => test),
    UntilNode: (node, scope, lowering) =>
      loop(node, scope, lowering, (test) => ['if', test, ['value', false], ['value', true]]),
    ForNode: (node, outer, lowering) => {
      const scope = new Scope(outer.file, outer)
      const item = scope.temporary()
      scope.parameters.required.push(item[2])
      const steps: Node[] = []
      steps.unshift(['assign', lowerTarget(node.index, scope, lowering, steps), item])
      const body = scope.finish(sequence([...steps, lowering.lower(node.statements, scope)]))
      return ['call', lineOf(node), lowering.lower(node.collection, outer), 'each', [], ['block', body]]
    },
    ReturnNode: (node, scope, lowering) => {
      scope.noteReturn()
      scope.noteJump()
      return ['return', jumpValue(node.arguments_, scope, lowering)]
    },
    NextNode: (node, scope, lowering) => {
      scope.noteJump()
      return [scope.loops > 0 ? 'nextIteration' : 'next', jumpValue(node.arguments_, scope, lowering)]
    },
    RetryNode: () => ['retry', NIL],
    BreakNode: (node, scope, lowering) => {
      if (scope.loops === 0) scope.noteBreak()
      return [scope.loops > 0 ? 'leaveLoop' : 'break', jumpValue(node.arguments_, scope, lowering)]
    },
    BeginNode: lowerBegin,
    RescueModifierNode: (node, scope, lowering) => [
      'rescue',
      lowering.lower(node.expression, scope),
      [[[], null, lowering.lower(node.rescueExpression, scope)]],
      null,
    ],
  }
}

function lowerCase(node: Prism.CaseNode, scope: Scope, lowering: Lowering): Node {
  const value = node.predicate && lowering.lower(node.predicate, scope)
  const subject = value && scope.temporary()
  const matches = (pattern: Node): Node => {
    if (!subject) return pattern
    if (pattern[0] !== 'splat') return call(lineOf(node), pattern, '===', subject)
    const each = new Scope(scope.file, scope)
    const candidate = each.temporary()
    each.parameters.required.push(candidate[2])
    const test = each.finish(call(lineOf(node), candidate, '===', ['local', subject[1] + 1, subject[2]]))
    return ['call', lineOf(node), ['array', [pattern]], 'any?', [], ['block', test]]
  }
  const start: Node[] = value && subject ? [['assign', subject, value]] : []
  const branches = node.conditions.reduceRight(
    (otherwise: Node, branch): Node => {
      if (!is(branch, 'WhenNode')) return otherwise
      const tests = lowering.all(branch.conditions, scope).map(matches)
      const test = tests.reduce((left, right): Node => ['or', left, right])
      return ['if', test, lowering.lower(branch.statements, scope), otherwise]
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
  return ['while', test, body, !node.isBeginModifier()]
}

function jumpValue(args: Prism.ArgumentsNode | null, scope: Scope, lowering: Lowering): Node {
  const values = lowering.all(args?.arguments_, scope)
  const [first = NIL] = values
  return values.length > 1 || first[0] === 'splat' ? ['array', values] : first
}

function lowerBegin(node: Prism.BeginNode, scope: Scope, lowering: Lowering): Node {
  let code = lowering.lower(node.statements, scope)
  const clauses: RescueClause[] = []
  for (let clause = node.rescueClause; clause; clause = clause.subsequent) {
    const steps: Node[] = []
    const variable = clause.reference && lowerTarget(clause.reference, scope, lowering, steps)
    const body = sequence([...steps, lowering.lower(clause.statements, scope)])
    clauses.push([lowering.all(clause.exceptions, scope), variable, body])
  }
  if (clauses.length > 0) code = ['rescue', code, clauses, node.elseClause && lowering.lower(node.elseClause, scope)]
  return node.ensureClause ? ['ensure', code, lowering.lower(node.ensureClause.statements, scope)] : code
}
