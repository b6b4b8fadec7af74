import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import type { Scope } from './scope.ts'
import { call, NIL, type Node, sequence, type Target, type Variable } from './tree.ts'

type Named = PrismNode & { name: string }
type Write = PrismNode & { value: PrismNode; binaryOperator?: string }
type Locate = (node: Named, scope: Scope) => Variable
type Family = 'LocalVariable' | 'InstanceVariable' | 'ClassVariable' | 'GlobalVariable' | 'Constant'

const MATCH_PARTS: ReadonlyMap<string, [method: string, ...args: Node[]]> = new Map([
  ['$&', ['to_s']],
  ['$`', ['pre_match']],
  ["$'", ['post_match']],
])

export function assignmentRules(): Rules {
  return {
    ...variableRules('LocalVariable', (node, scope) => scope.local(node.name)),
    ...variableRules('InstanceVariable', (node) => ['instanceVariable', node.name.slice(1)]),
    ...variableRules('ClassVariable', (node) => ['classVariable', node.name]),
    ...variableRules('GlobalVariable', (node) => ['global', node.name]),
    ...variableRules('Constant', (node) => ['constant', lineOf(node), null, node.name]),
    GlobalVariableReadNode: (node) => (node.name === '$~' ? ['lastMatch'] : ['global', node.name]),
    NumberedReferenceReadNode: (node) => partOfMatch(node, '[]', ['value', node.number]),
    BackReferenceReadNode: (node) => {
      if (node.name === '$+') {
        const matched = call(lineOf(node), call(lineOf(node), ['lastMatch'], 'captures'), 'compact')
        return ['and', ['lastMatch'], call(lineOf(node), matched, 'last')]
      }
      const part = MATCH_PARTS.get(node.name)
      if (!part) throw new Unsupported(node.name)
      return partOfMatch(node, ...part)
    },
    ConstantPathNode: constantPath,
    ConstantPathWriteNode: (node, scope, lowering) =>
      scope.assign(constantPath(node.target, scope, lowering), lowering.lower(node.value, scope)),
    ConstantPathOrWriteNode: (node, scope, lowering) => {
      const constant = constantPath(node.target, scope, lowering)
      return ['or', ['and', ['defined', constant], constant], scope.assign(constant, lowering.lower(node.value, scope))]
    },
    CallOperatorWriteNode: updateAttribute(''),
    CallOrWriteNode: updateAttribute('or'),
    CallAndWriteNode: updateAttribute('and'),
    IndexOperatorWriteNode: updateIndex(''),
    IndexOrWriteNode: updateIndex('or'),
    IndexAndWriteNode: updateIndex('and'),
    MultiWriteNode: (node, scope, lowering) => {
      const afterwards: Node[] = []
      const beforehand: Node[] = []
      const pattern = lowerTarget(node, scope, lowering, afterwards, beforehand)
      const value = lowering.lower(node.value, scope)
      if (afterwards.length === 0) return ['assign', pattern, value]
      const whole = scope.temporary()
      return sequence([...beforehand, ['assign', pattern, ['assign', whole, value]], ...afterwards, whole])
    },
    MatchWriteNode: (node, scope, lowering) => {
      const result = scope.temporary()
      const groups = node.targets.flatMap((target) =>
        is(target, 'LocalVariableTargetNode')
          ? [scope.assign(scope.local(target.name), partOfMatch(node, '[]', ['value', target.name]))]
          : [],
      )
      return sequence([['assign', result, lowering.lower(node.call, scope)], ...groups, result])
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
    return ['pattern', node.lefts.map(lower), node.rest ? rest : null, node.rights.map(lower)]
  }
  if (is(node, 'LocalVariableTargetNode') || is(node, 'RequiredParameterNode')) return scope.local(node.name)
  if (is(node, 'InstanceVariableTargetNode')) return ['instanceVariable', node.name.slice(1)]
  if (is(node, 'ConstantTargetNode')) return ['constant', lineOf(node), null, node.name]
  if (is(node, 'GlobalVariableTargetNode')) return ['global', node.name]
  if (is(node, 'ClassVariableTargetNode')) return ['classVariable', node.name]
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
function hold(operands: Node[], scope: Scope, steps: Node[]): Node[] {
  return operands.map((operand): Node => {
    if (operand[0] === 'splat') throw new Unsupported('this kind of assignment')
    if (operand[0] === 'self') return operand
    const temporary = scope.temporary()
    steps.push(['assign', temporary, operand])
    return temporary
  })
}

function constantPath(node: Prism.ConstantPathNode, scope: Scope, lowering: Lowering): Variable {
  return ['constant', lineOf(node), node.parent ? lowering.lower(node.parent, scope) : ['root'], node.name ?? '']
}

function partOfMatch(node: PrismNode, method: string, ...args: Node[]): Node {
  return ['and', ['lastMatch'], call(lineOf(node), ['lastMatch'], method, ...args)]
}

type Logic = 'or' | 'and' | ''

/** `a ||= b`, `a &&= b` or `a += b`, given how to read and write `a`. */
function update(logic: Logic, node: Write, read: Node, value: Node, write: (value: Node) => Node): Node {
  return logic ? [logic, read, write(value)] : write(call(lineOf(node), read, node.binaryOperator ?? '', value))
}

function variableRules(family: Family, locate: Locate): Rules {
  const updateWith =
    (logic: Logic) =>
    (node: Named & Write, scope: Scope, lowering: Lowering): Node => {
      const variable = locate(node, scope)
      const mayBeUnset = logic === 'or' && (family === 'ClassVariable' || family === 'Constant')
      const read: Node = mayBeUnset ? ['and', ['defined', variable], variable] : variable
      return update(logic, node, read, lowering.lower(node.value, scope), (value) => scope.assign(variable, value))
    }
  return {
    [`${family}ReadNode`]: locate,
    [`${family}WriteNode`]: (node: Named & Write, scope: Scope, lowering: Lowering): Node =>
      scope.assign(locate(node, scope), lowering.lower(node.value, scope)),
    [`${family}OrWriteNode`]: updateWith('or'),
    [`${family}AndWriteNode`]: updateWith('and'),
    [`${family}OperatorWriteNode`]: updateWith(''),
  }
}

/** Evaluates the receiver and the indexes once, for both the reader and the writer. */
function updateThroughCalls(
  logic: Logic,
  node: Write & { isSafeNavigation(): boolean },
  operands: Node[],
  [reader, writer]: [string, string],
  value: Node,
  scope: Scope,
): Node {
  const steps: Node[] = []
  const [receiver = null, ...indexes] = hold(operands, scope, steps)
  const result = scope.temporary()
  const write = (written: Node): Node =>
    sequence([call(lineOf(node), receiver, writer, ...indexes, ['assign', result, written]), result])
  const updated = update(logic, node, call(lineOf(node), receiver, reader, ...indexes), value, write)
  return sequence([
    ...steps,
    node.isSafeNavigation() ? ['if', call(lineOf(node), receiver, 'nil?'), NIL, updated] : updated,
  ])
}

type AttributeWrite = Prism.CallOperatorWriteNode | Prism.CallOrWriteNode | Prism.CallAndWriteNode
type IndexWrite = Prism.IndexOperatorWriteNode | Prism.IndexOrWriteNode | Prism.IndexAndWriteNode

function updateAttribute(logic: Logic): (node: AttributeWrite, scope: Scope, lowering: Lowering) => Node {
  return (node, scope, lowering) => {
    const operands = [lowering.lower(node.receiver, scope)]
    const value = lowering.lower(node.value, scope)
    return updateThroughCalls(logic, node, operands, [node.readName, node.writeName], value, scope)
  }
}

function updateIndex(logic: Logic): (node: IndexWrite, scope: Scope, lowering: Lowering) => Node {
  return (node, scope, lowering) => {
    const operands = [lowering.lower(node.receiver, scope), ...lowering.all(node.arguments_?.arguments_, scope)]
    return updateThroughCalls(logic, node, operands, ['[]', '[]='], lowering.lower(node.value, scope), scope)
  }
}
