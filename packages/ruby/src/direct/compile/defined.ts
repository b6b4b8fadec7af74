import { lexicalConstant, mayExist, memberConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { RubyException } from '../runtime/exception.ts'
import { asModule } from '../runtime/expect.ts'
import type { Run } from '../runtime/frame.ts'
import { hasGlobal } from '../runtime/globals.ts'
import { RubyObject } from '../runtime/objects.ts'
import { respondsTo } from '../runtime/send.ts'
import type { Call, Constant, Node } from '../syntax/tree.ts'
import { type Compiler, PEEKED } from './compiler.ts'
import { classVariableHolder } from './variables.ts'

/** `defined?(node)`. */
export function compileDefined(node: Node, compiler: Compiler): Run {
  switch (node.kind) {
    case 'local':
      return { run: () => 'local-variable' }
    case 'self':
      return { run: () => 'self' }
    case 'string':
    case 'symbol':
    case 'float':
    case 'hash':
    case 'regexp':
    case 'interpolation':
    case 'root':
    case 'file':
    case 'bigint':
      return { run: () => 'expression' }
    case 'value':
      return {
        run: () => (node.value === null ? 'nil' : typeof node.value === 'boolean' ? String(node.value) : 'expression'),
      }
    case 'array': {
      const items = node.items.map((item) => compileDefined(item, compiler))
      return { run: (frame) => (items.every((item) => item.run(frame) !== null) ? 'expression' : null) }
    }
    case 'instanceVariable':
      return {
        run: ({ self }) =>
          self instanceof RubyObject && self.variable(node.name) !== undefined ? 'instance-variable' : null,
      }
    case 'classVariable':
      return { run: (frame) => (classVariableHolder(frame, node.name) ? 'class variable' : null) }
    case 'global':
      return { run: ({ world }) => (hasGlobal(world, node.name) ? 'global-variable' : null) }
    case 'yield':
      return { run: (frame) => (frame.home.block ? 'yield' : null) }
    case 'constant':
      return definedConstant(node, compiler)
    case 'call':
      return definedMethod(node, compiler)
    default:
      return { run: () => decline('defined? of this kind of expression') }
  }
}

function definedConstant({ owner: ownerNode, name }: Constant, compiler: Compiler): Run {
  const isOwnerDefined = ownerNode && compileDefined(ownerNode, compiler)
  const findOwner = ownerNode && compiler.compile(ownerNode, PEEKED)
  return {
    run(frame) {
      if (isOwnerDefined?.run(frame) === null) return null
      const owner = findOwner ? asModule(findOwner.run(frame)) : undefined
      const value = owner ? memberConstant(frame.world, owner, name) : lexicalConstant(frame.world, frame.nesting, name)
      if (value !== undefined) return 'constant'
      return mayExist(frame.world, owner, name) ? decline(`defined? of the constant ${name}`) : null
    },
  }
}

function definedMethod({ receiver: receiverNode, name, args, block }: Call, compiler: Compiler): Run {
  if (block) return { run: () => 'expression' }
  const operands = [...args, ...(receiverNode ? [receiverNode] : [])].map((node) => compileDefined(node, compiler))
  const receiver = compiler.compile(receiverNode ?? { kind: 'self' }, PEEKED)
  return {
    run(frame) {
      try {
        const isDefined = operands.every((operand) => operand.run(frame) !== null)
        return isDefined && respondsTo(frame.world, receiver.run(frame), name, !receiverNode) ? 'method' : null
      } catch (thrown) {
        if (thrown instanceof RubyException) return null
        throw thrown
      }
    },
  }
}
