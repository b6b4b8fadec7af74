import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import type { Scope } from './scope.ts'
import { assignment, call, type Node, sequence, type Target } from './tree.ts'

export function assignmentRules(): Rules {
  return {
    MultiWriteNode: (node, scope, lowering) => {
      const afterwards: Node[] = []
      const beforehand: Node[] = []
      const pattern = lowerTarget(node, scope, lowering, afterwards, beforehand)
      const value = lowering.lower(node.value, scope)
      if (afterwards.length === 0) return assignment(pattern, value)
      const whole = scope.temporary()
      return sequence([...beforehand, assignment(pattern, assignment(whole, value)), ...afterwards, whole])
    },
  }
}

/**
 * One side of a multiple assignment. A target that is a call gets a temporary, and its call goes to `afterwards`.
 * Ruby evaluates that call's operands first of all: they go to `beforehand`.
 */
export function lowerTarget(
  node: PrismNode,
  scope: Scope,
  lowering: Lowering,
  afterwards: Node[],
  beforehand: Node[] = afterwards,
): Target {
  const lower = (part: PrismNode): Target => lowerTarget(part, scope, lowering, afterwards, beforehand)
  if (is(node, 'MultiTargetNode') || is(node, 'MultiWriteNode')) {
    const rest = is(node.rest, 'SplatNode') && node.rest.expression ? lower(node.rest.expression) : scope.temporary()
    return {
      kind: 'pattern',
      before: node.lefts.map(lower),
      rest: node.rest ? rest : null,
      after: node.rights.map(lower),
    }
  }
  if (is(node, 'LocalVariableTargetNode') || is(node, 'RequiredParameterNode')) return scope.local(node.name)
  if (is(node, 'InstanceVariableTargetNode')) return { kind: 'instanceVariable', name: node.name.slice(1) }
  if (is(node, 'ConstantTargetNode')) return { kind: 'constant', line: lineOf(node), owner: null, name: node.name }
  if (is(node, 'GlobalVariableTargetNode')) return { kind: 'global', name: node.name }
  if (is(node, 'ClassVariableTargetNode')) return { kind: 'classVariable', name: node.name }
  const isIndex = is(node, 'IndexTargetNode')
  if (!(isIndex || is(node, 'CallTargetNode')) || node.isSafeNavigation()) {
    throw new Unsupported('this kind of multiple assignment')
  }
  const value = scope.temporary()
  const operands = lowering.all([node.receiver, ...((isIndex && node.arguments_?.arguments_) || [])], scope)
  const [receiver = null, ...indexes] = hold(operands, scope, beforehand)
  afterwards.push(call(lineOf(node), receiver, isIndex ? '[]=' : node.name, ...indexes, value))
  return value
}

/** Adds steps that evaluate each operand once, and gives what reads them back. */
export function hold(operands: Node[], scope: Scope, steps: Node[]): Node[] {
  return operands.map((operand): Node => {
    if (operand.kind === 'splat') throw new Unsupported('this kind of assignment')
    if (operand.kind === 'self') return operand
    const temporary = scope.temporary()
    steps.push(assignment(temporary, operand))
    return temporary
  })
}
