import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import type { Scope } from './scope.ts'
import { and, assignment, call, conditional, type Local, literal, NIL, type Node, or, sequence } from './tree.ts'

const TRUE: Node = { kind: 'value', value: true }

/** Pattern matching, as the tests and assignments that it stands for. */
export function patternRules(): Rules {
  const mismatch = (node: PrismNode): Node => ({
    kind: 'unsupported',
    line: lineOf(node),
    what: 'a value that matches no pattern',
  })
  return {
    CaseMatchNode: (node, scope, lowering) => {
      const subject = scope.temporary()
      const patterns = new Patterns(scope, lowering)
      const branches = node.conditions.reduceRight(
        (otherwise: Node, branch): Node =>
          is(branch, 'InNode')
            ? conditional(patterns.test(branch.pattern, subject), lowering.lower(branch.statements, scope), otherwise)
            : otherwise,
        node.elseClause ? lowering.lower(node.elseClause, scope) : mismatch(node),
      )
      return sequence([assignment(subject, lowering.lower(node.predicate, scope)), branches])
    },
    MatchPredicateNode: (node, scope, lowering) => {
      const test = new Patterns(scope, lowering).testValue(node.pattern, lowering.lower(node.value, scope))
      return conditional(test, TRUE, literal(false))
    },
    MatchRequiredNode: (node, scope, lowering) => {
      const test = new Patterns(scope, lowering).testValue(node.pattern, lowering.lower(node.value, scope))
      return conditional(test, NIL, mismatch(node))
    },
  }
}

function all(tests: Node[]): Node {
  return tests.reduce((left, right): Node => and(left, right), TRUE)
}

class Patterns {
  constructor(
    private readonly scope: Scope,
    private readonly lowering: Lowering,
  ) {}

  testValue(pattern: PrismNode, value: Node): Node {
    const subject = this.scope.temporary()
    return sequence([assignment(subject, value), this.test(pattern, subject)])
  }

  test(pattern: PrismNode, subject: Local): Node {
    const { scope, lowering } = this
    if (is(pattern, 'LocalVariableTargetNode'))
      return sequence([scope.assign(scope.local(pattern.name), subject), TRUE])
    if (is(pattern, 'ImplicitNode')) return this.test(pattern.value, subject)
    if (is(pattern, 'ParenthesesNode') && pattern.body) return this.test(pattern.body, subject)
    if (is(pattern, 'CapturePatternNode'))
      return all([pattern.value, pattern.target].map((part) => this.test(part, subject)))
    if (is(pattern, 'AlternationPatternNode'))
      return or(this.test(pattern.left, subject), this.test(pattern.right, subject))
    if (is(pattern, 'ArrayPatternNode')) return this.testArray(pattern, subject)
    if (is(pattern, 'HashPatternNode')) return this.testHash(pattern, subject)
    if (is(pattern, 'IfNode') || is(pattern, 'UnlessNode')) {
      const guard = lowering.lower(pattern.predicate, scope)
      const tests = pattern.statements?.body.map((guarded) => this.test(guarded, subject)) ?? []
      return all([...tests, is(pattern, 'IfNode') ? guard : conditional(guard, literal(false), TRUE)])
    }
    const pinned = is(pattern, 'PinnedVariableNode') && pattern.variable
    const value = is(pattern, 'PinnedExpressionNode') ? pattern.expression : pinned || pattern
    return call(lineOf(pattern), lowering.lower(value, scope), '===', subject)
  }

  /** Tests the subject's class, and puts what `method` makes of it in `parts`. */
  private takeApart(
    pattern: Prism.ArrayPatternNode | Prism.HashPatternNode,
    subject: Local,
    parts: Local,
    method: string,
    ...args: Node[]
  ): Node[] {
    const line = lineOf(pattern)
    return [
      pattern.constant ? this.test(pattern.constant, subject) : TRUE,
      call(line, subject, 'respond_to?', { kind: 'symbol', text: method }),
      assignment(parts, call(line, subject, method, ...args)),
    ]
  }

  private testArray(pattern: Prism.ArrayPatternNode, subject: Local): Node {
    const { requireds, rest, posts } = pattern
    const line = lineOf(pattern)
    const items = this.scope.temporary()
    const at = (index: Node): Node => call(line, items, '[]', index)
    const middle: Node = {
      kind: 'range',
      from: literal(requireds.length),
      to: literal(-posts.length - 1),
      excludesEnd: false,
    }
    return all([
      ...this.takeApart(pattern, subject, items, 'deconstruct'),
      call(line, call(line, items, 'size'), rest ? '>=' : '==', literal(requireds.length + posts.length)),
      ...requireds.map((part, index) => this.testValue(part, at(literal(index)))),
      is(rest, 'SplatNode') && rest.expression ? this.testValue(rest.expression, at(middle)) : TRUE,
      ...posts.map((part, index) => this.testValue(part, at(literal(index - posts.length)))),
    ])
  }

  private testHash(pattern: Prism.HashPatternNode, subject: Local): Node {
    const { rest } = pattern
    const line = lineOf(pattern)
    const hash = this.scope.temporary()
    const entries = pattern.elements.map((element): [Node, PrismNode] => {
      if (!is(element, 'AssocNode')) throw new Unsupported('this hash pattern')
      return [this.lowering.lower(element.key, this.scope), element.value]
    })
    const keys = entries.map(([key]) => key)
    const others = call(line, hash, 'except', ...keys)
    const collector = is(rest, 'AssocSplatNode') ? rest.value : null
    const isExact = rest ? is(rest, 'NoKeywordsParameterNode') : keys.length === 0
    const asked: Node = collector || keys.length === 0 ? NIL : { kind: 'array', items: keys }
    return all([
      ...this.takeApart(pattern, subject, hash, 'deconstruct_keys', asked),
      ...entries.flatMap(([key, part]) => [
        call(line, hash, 'key?', key),
        this.testValue(part, call(line, hash, '[]', key)),
      ]),
      collector ? this.testValue(collector, others) : isExact ? call(line, others, 'empty?') : TRUE,
    ])
  }
}
