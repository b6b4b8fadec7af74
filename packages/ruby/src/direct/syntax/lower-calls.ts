import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, kindOf, type Lowering, lineOf, type PrismNode, type Rules } from './lower.ts'
import { lowerBody } from './lower-definitions.ts'
import { Scope } from './scope.ts'
import { type BlockArgument, type Call, call, NIL, type Node, sequence, TO_HASH_FOR_KEY } from './tree.ts'

const READS_ONE_KEY = /^(?:\[\]|(?:has_)?key\?|include\?|fetch)$/

export function callRules(): Rules {
  return {
    CallNode: (node, scope, lowering) => {
      const receiver = node.receiver && lowering.lower(node.receiver, scope)
      if (!receiver || !node.isSafeNavigation()) return lowerCall(node, receiver, scope, lowering)
      const held = scope.temporary()
      const isNil = call(lineOf(node), ['assign', held, receiver], 'nil?')
      return ['if', isNil, NIL, lowerCall(node, held, scope, lowering)]
    },
    LambdaNode: (node, scope, lowering) => ['call', lineOf(node), null, 'lambda', [], block(node, scope, lowering)],
    YieldNode: (node, scope, lowering) => ['yield', lowering.all(node.arguments_?.arguments_, scope)],
    SuperNode: (node, scope, lowering) => [
      'super',
      lineOf(node),
      argumentsOf(node, scope, lowering),
      blockOf(node, scope, lowering),
    ],
    ForwardingSuperNode: (node, scope, lowering) => [
      'super',
      lineOf(node),
      ownArguments(scope),
      blockArgument(node.block, scope, lowering),
    ],
    DefinedNode: ({ value }, scope, lowering) => {
      const kind = kindOf(value)
      if (/^(?:And|Or|If|Unless|Case|Range|Lambda|Defined)Node$/.test(kind)) return ['value', 'expression']
      if (/(?<!Match)WriteNode$/.test(kind)) return ['value', 'assignment']
      const operand = lowering.lower(value, scope)
      return is(value, 'NumberedReferenceReadNode')
        ? ['and', operand, ['value', 'global-variable']]
        : ['defined', operand]
    },
  }
}

function lowerCall(node: Prism.CallNode, receiver: Node | null, scope: Scope, lowering: Lowering): Node {
  const { name } = node
  const args = argumentsOf(node, scope, lowering)
  if (name === 'freeze' && receiver?.[0] === 'string') return ['value', receiver[1]]
  if (name === 'binding' && !receiver) return ['binding', scope.names()]
  if (name === '+@' && (receiver?.[0] === 'string' || (receiver?.[0] === 'value' && typeof receiver[1] === 'string')))
    return ['own', receiver]
  if (/^[=!]=$/.test(name) && asksIfProgram([receiver, ...args])) return ['value', name === '!=']
  if (receiver) scope.noteCall(receiver, name)
  const line = node.messageLoc?.startLine() ?? lineOf(node)
  const [key, extra] = args
  if (
    receiver &&
    isToHash(receiver) &&
    READS_ONE_KEY.test(name) &&
    key &&
    key[0] !== 'splat' &&
    !extra &&
    !node.block
  ) {
    const held = scope.temporary()
    return call(line, call(line, receiver[2], TO_HASH_FOR_KEY, ['assign', held, key]), name, held)
  }
  const assigned = node.isAttributeWrite() ? args.pop() : undefined
  if (!assigned) return ['call', line, receiver, name, args, blockOf(node, scope, lowering)]
  const result = scope.temporary()
  return sequence([call(line, receiver, name, ...args, ['assign', result, assigned]), result])
}

/** `__FILE__ == $0`, which holds for no file of a module. */
function asksIfProgram(operands: readonly (Node | null)[]): boolean {
  return (
    operands.length === 2 &&
    operands.some((operand) => operand?.[0] === 'file') &&
    operands.some((operand) => operand?.[0] === 'global' && /^\$(?:0|PROGRAM_NAME)$/.test(operand[1]))
  )
}

type Sending = Prism.CallNode | Prism.SuperNode

function forwards(node: Sending): boolean {
  return is(node.arguments_?.arguments_.at(-1), 'ForwardingArgumentsNode')
}

function argumentsOf(node: Sending, scope: Scope, lowering: Lowering): Node[] {
  const given = node.arguments_?.arguments_ ?? []
  if (!forwards(node)) return lowering.all(given, scope)
  return [
    ...lowering.all(given.slice(0, -1), scope),
    ['splat', scope.local('*')],
    ['keywords', [[null, scope.local('**')]]],
  ]
}

function blockOf(node: Sending, scope: Scope, lowering: Lowering): BlockArgument | null {
  return forwards(node) ? ['blockPass', scope.local('&')] : blockArgument(node.block, scope, lowering)
}

function isToHash(node: Node): node is Call {
  return node[0] === 'call' && node[3] === 'to_hash' && node[4].length === 0 && node[5] === null
}

function blockArgument(node: PrismNode | null, scope: Scope, lowering: Lowering): BlockArgument | null {
  if (node === null) return null
  if (is(node, 'BlockNode')) return block(node, scope, lowering)
  const operand = is(node, 'BlockArgumentNode') && node.expression
  const passed = operand ? lowering.lower(operand, scope) : scope.local('&')
  if (passed[0] === 'symbol') scope.noteCall(passed, passed[1])
  return ['blockPass', passed]
}

function block(node: Prism.BlockNode | Prism.LambdaNode, outer: Scope, lowering: Lowering): BlockArgument {
  const scope = new Scope(outer.file, outer)
  const { parameters } = node
  if (is(parameters, 'NumberedParametersNode')) {
    for (let index = 1; index <= parameters.maximum; index++) scope.parameters.required.push(scope.addSlot(`_${index}`))
  }
  return [
    'block',
    lowerBody(node, is(parameters, 'BlockParametersNode') ? parameters.parameters : null, scope, lowering),
  ]
}

/** What `super` passes on when it has no arguments of its own. */
function ownArguments(scope: Scope): Node[] {
  const { required, optional = [], rest, trailing = [], keywords = [], keywordRest } = scope.home.parameters
  const read = (slot: number): Node => scope.homeSlot(slot)
  const args = [...required, ...optional.map(([slot]) => slot)].map(read)
  if (rest !== undefined) args.push(['splat', read(rest)])
  args.push(...trailing.map(read))
  const named = keywords.map(([name, slot]): [Node | null, Node] => [['symbol', name], read(slot)])
  if (keywordRest !== undefined) named.unshift([null, read(keywordRest)])
  return named.length > 0 ? [...args, ['keywords', named]] : args
}
