import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, kindOf, type Lowering, lineOf, type PrismNode, type Rules } from './lower.ts'
import { lowerBody } from './lower-definitions.ts'
import { Scope } from './scope.ts'
import {
  and,
  assignment,
  type BlockArgument,
  type Call,
  call,
  conditional,
  type HashEntry,
  literal,
  NIL,
  type Node,
  sequence,
  TO_HASH_FOR_KEY,
} from './tree.ts'

const READS_ONE_KEY = /^(?:\[\]|(?:has_)?key\?|include\?|fetch)$/

export function callRules(): Rules {
  return {
    CallNode: (node, scope, lowering) => {
      const receiver = node.receiver && lowering.lower(node.receiver, scope)
      if (!receiver || !node.isSafeNavigation()) return lowerCall(node, receiver, scope, lowering)
      const held = scope.temporary()
      const isNil = call(lineOf(node), assignment(held, receiver), 'nil?')
      return conditional(isNil, NIL, lowerCall(node, held, scope, lowering))
    },
    LambdaNode: (node, scope, lowering) => ({
      kind: 'call',
      line: lineOf(node),
      receiver: null,
      name: 'lambda',
      args: [],
      block: block(node, scope, lowering),
    }),
    YieldNode: (node, scope, lowering) => ({ kind: 'yield', args: lowering.all(node.arguments_?.arguments_, scope) }),
    SuperNode: (node, scope, lowering) => ({
      kind: 'super',
      line: lineOf(node),
      args: argumentsOf(node, scope, lowering),
      block: blockOf(node, scope, lowering),
    }),
    ForwardingSuperNode: (node, scope, lowering) => ({
      kind: 'super',
      line: lineOf(node),
      args: ownArguments(scope),
      block: blockArgument(node.block, scope, lowering),
    }),
    DefinedNode: ({ value }, scope, lowering) => {
      const kind = kindOf(value)
      if (/^(?:And|Or|If|Unless|Case|Range|Lambda|Defined)Node$/.test(kind)) return literal('expression')
      if (/(?<!Match)WriteNode$/.test(kind)) return literal('assignment')
      const operand = lowering.lower(value, scope)
      return is(value, 'NumberedReferenceReadNode')
        ? and(operand, literal('global-variable'))
        : { kind: 'defined', operand }
    },
  }
}

function lowerCall(node: Prism.CallNode, receiver: Node | null, scope: Scope, lowering: Lowering): Node {
  const { name } = node
  const args = argumentsOf(node, scope, lowering)
  if (name === 'freeze' && receiver?.kind === 'string') return literal(receiver.text)
  if (name === 'binding' && !receiver) return { kind: 'binding', scopes: scope.names() }
  if (
    name === '+@' &&
    (receiver?.kind === 'string' || (receiver?.kind === 'value' && typeof receiver.value === 'string'))
  )
    return { kind: 'own', operand: receiver }
  if (/^[=!]=$/.test(name) && asksIfProgram([receiver, ...args])) return literal(name === '!=')
  if (receiver) scope.noteCall(receiver, name)
  const line = node.messageLoc?.startLine() ?? lineOf(node)
  const [key, extra] = args
  if (
    receiver &&
    isToHash(receiver) &&
    READS_ONE_KEY.test(name) &&
    key &&
    key.kind !== 'splat' &&
    !extra &&
    !node.block
  ) {
    const held = scope.temporary()
    return call(line, call(line, receiver.receiver, TO_HASH_FOR_KEY, assignment(held, key)), name, held)
  }
  const assigned = node.isAttributeWrite() ? args.pop() : undefined
  if (!assigned) return { kind: 'call', line, receiver, name, args, block: blockOf(node, scope, lowering) }
  const result = scope.temporary()
  return sequence([call(line, receiver, name, ...args, assignment(result, assigned)), result])
}

/** `__FILE__ == $0`, which holds for no file of a module. */
function asksIfProgram(operands: readonly (Node | null)[]): boolean {
  return (
    operands.length === 2 &&
    operands.some((operand) => operand?.kind === 'file') &&
    operands.some((operand) => operand?.kind === 'global' && /^\$(?:0|PROGRAM_NAME)$/.test(operand.name))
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
    { kind: 'splat', operand: scope.local('*') },
    { kind: 'keywords', entries: [{ key: null, value: scope.local('**') }] },
  ]
}

function blockOf(node: Sending, scope: Scope, lowering: Lowering): BlockArgument | null {
  return forwards(node) ? { kind: 'blockPass', operand: scope.local('&') } : blockArgument(node.block, scope, lowering)
}

function isToHash(node: Node): node is Call {
  return node.kind === 'call' && node.name === 'to_hash' && node.args.length === 0 && node.block === null
}

function blockArgument(node: PrismNode | null, scope: Scope, lowering: Lowering): BlockArgument | null {
  if (node === null) return null
  if (is(node, 'BlockNode')) return block(node, scope, lowering)
  const operand = is(node, 'BlockArgumentNode') && node.expression
  const passed = operand ? lowering.lower(operand, scope) : scope.local('&')
  if (passed.kind === 'symbol') scope.noteCall(passed, passed.text)
  return { kind: 'blockPass', operand: passed }
}

function block(node: Prism.BlockNode | Prism.LambdaNode, outer: Scope, lowering: Lowering): BlockArgument {
  const scope = new Scope(outer.file, outer)
  const { parameters } = node
  if (is(parameters, 'NumberedParametersNode')) {
    for (let index = 1; index <= parameters.maximum; index++) scope.parameters.required.push(scope.addSlot(`_${index}`))
  }
  return {
    kind: 'block',
    body: lowerBody(node, is(parameters, 'BlockParametersNode') ? parameters.parameters : null, scope, lowering),
  }
}

/** What `super` passes on when it has no arguments of its own. */
function ownArguments(scope: Scope): Node[] {
  const { required, optional = [], rest, trailing = [], keywords = [], keywordRest } = scope.home.parameters
  const read = (slot: number): Node => scope.homeSlot(slot)
  const args = [...required, ...optional.map(({ slot }) => slot)].map(read)
  if (rest !== undefined) args.push({ kind: 'splat', operand: read(rest) })
  args.push(...trailing.map(read))
  const named = keywords.map(
    ({ name, slot }): HashEntry => ({ key: { kind: 'symbol', text: name }, value: read(slot) }),
  )
  if (keywordRest !== undefined) named.unshift({ key: null, value: read(keywordRest) })
  return named.length > 0 ? [...args, { kind: 'keywords', entries: named }] : args
}
