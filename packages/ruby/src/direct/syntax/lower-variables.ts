import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import { type Logic, update, type Write } from './lower-updates.ts'
import type { Scope } from './scope.ts'
import { and, assignment, call, LAST_MATCH, literal, type Node, or, sequence, type Variable } from './tree.ts'

type Named = PrismNode & { name: string }
type Locate = (node: Named, scope: Scope) => Variable
type Family = 'LocalVariable' | 'InstanceVariable' | 'ClassVariable' | 'GlobalVariable' | 'Constant'

const MATCH_PARTS: ReadonlyMap<string, [method: string, ...args: Node[]]> = new Map([
  ['$&', ['to_s']],
  ['$`', ['pre_match']],
  ["$'", ['post_match']],
])

/** Reading and writing variables, constants and the groups of a match. */
export function variableRules(): Rules {
  return {
    ...familyRules('LocalVariable', (node, scope) => scope.local(node.name)),
    ...familyRules('InstanceVariable', (node) => ({ kind: 'instanceVariable', name: node.name.slice(1) })),
    ...familyRules('ClassVariable', (node) => ({ kind: 'classVariable', name: node.name })),
    ...familyRules('GlobalVariable', (node) => ({ kind: 'global', name: node.name })),
    ...familyRules('Constant', (node) => ({ kind: 'constant', line: lineOf(node), owner: null, name: node.name })),
    GlobalVariableReadNode: (node) => (node.name === '$~' ? LAST_MATCH : { kind: 'global', name: node.name }),
    NumberedReferenceReadNode: (node) => partOfMatch(node, '[]', literal(node.number)),
    BackReferenceReadNode: (node) => {
      if (node.name === '$+') {
        const matched = call(lineOf(node), call(lineOf(node), LAST_MATCH, 'captures'), 'compact')
        return and(LAST_MATCH, call(lineOf(node), matched, 'last'))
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
      return or(
        and({ kind: 'defined', operand: constant }, constant),
        scope.assign(constant, lowering.lower(node.value, scope)),
      )
    },
    MatchWriteNode: (node, scope, lowering) => {
      const result = scope.temporary()
      const groups = node.targets.flatMap((target) =>
        is(target, 'LocalVariableTargetNode')
          ? [scope.assign(scope.local(target.name), partOfMatch(node, '[]', literal(target.name)))]
          : [],
      )
      return sequence([assignment(result, lowering.lower(node.call, scope)), ...groups, result])
    },
  }
}

function constantPath(node: Prism.ConstantPathNode, scope: Scope, lowering: Lowering): Variable {
  return {
    kind: 'constant',
    line: lineOf(node),
    owner: node.parent ? lowering.lower(node.parent, scope) : { kind: 'root' },
    name: node.name ?? '',
  }
}

function partOfMatch(node: PrismNode, method: string, ...args: Node[]): Node {
  return and(LAST_MATCH, call(lineOf(node), LAST_MATCH, method, ...args))
}

function familyRules(family: Family, locate: Locate): Rules {
  const updateWith =
    (logic: Logic) =>
    (node: Named & Write, scope: Scope, lowering: Lowering): Node => {
      const variable = locate(node, scope)
      const mayBeUnset = logic === 'or' && (family === 'ClassVariable' || family === 'Constant')
      const read: Node = mayBeUnset ? and({ kind: 'defined', operand: variable }, variable) : variable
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
