import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import { lowerBody } from './lower-definitions.ts'
import { Scope } from './scope.ts'
import { mayChangeString } from './string-ownership.ts'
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
      lowering.all(node.arguments_?.arguments_, scope),
      blockArgument(node.block, scope, lowering),
    ],
    ForwardingSuperNode: (node, scope, lowering) => [
      'super',
      lineOf(node),
      ownArguments(scope),
      blockArgument(node.block, scope, lowering),
    ],
    DefinedNode: ({ value }, scope, lowering) =>
      is(value, 'AndNode') || is(value, 'OrNode') ? ['value', 'expression'] : ['defined', lowering.lower(value, scope)],
  }
}

function lowerCall(node: Prism.CallNode, receiver: Node | null, scope: Scope, lowering: Lowering): Node {
  const { name } = node
  const args = lowering.all(node.arguments_?.arguments_, scope)
  if (name === 'freeze' && receiver?.[0] === 'string') return ['value', receiver[1]]
  if (name === 'binding' && !receiver) return ['binding', scope.names()]
  if (receiver && mayChangeString(name)) scope.noteStringChange(receiver)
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
  if (!assigned) return ['call', line, receiver, name, args, blockArgument(node.block, scope, lowering)]
  const result = scope.temporary()
  return sequence([call(line, receiver, name, ...args, ['assign', result, assigned]), result])
}

function isToHash(node: Node): node is Call {
  return node[0] === 'call' && node[3] === 'to_hash' && node[4].length === 0 && node[5] === null
}

function blockArgument(node: PrismNode | null, scope: Scope, lowering: Lowering): BlockArgument | null {
  if (node === null) return null
  if (is(node, 'BlockNode')) return block(node, scope, lowering)
  if (is(node, 'BlockArgumentNode') && node.expression) return ['blockPass', lowering.lower(node.expression, scope)]
  throw new Unsupported('an anonymous block argument')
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
  const { required, optional = [], rest, trailing, keywords, keywordRest } = scope.home.parameters
  if (trailing || keywords || keywordRest !== undefined) throw new Unsupported('super with these parameters')
  const args: Node[] = [...required, ...optional.map(([slot]) => slot)].map((slot) => scope.homeSlot(slot))
  return rest === undefined ? args : [...args, ['splat', scope.homeSlot(rest)]]
}
