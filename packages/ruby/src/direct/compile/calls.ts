import { PHash, type Value } from '@pupcat/types'
import { lookupClassOf } from '../runtime/classes.ts'
import { decline } from '../runtime/decline.ts'
import { arrivalAt, raise } from '../runtime/exception.ts'
import type { Frame, Run } from '../runtime/frame.ts'
import { symbolName } from '../runtime/objects.ts'
import { Proc } from '../runtime/proc.ts'
import { SymbolProc, send } from '../runtime/send.ts'
import { asItem, share } from '../runtime/string-cell.ts'
import type { BlockArgument, Call, Node, NodeOf } from '../syntax/tree.ts'
import { CallSite } from './call-site.ts'
import { CellSite } from './cell-site.ts'
import { useOfArguments, useOfReceiver } from './cell-uses.ts'
import { Closure } from './closure.ts'
import { Code } from './code.ts'
import { type Compiler, HELD, IGNORED, KEPT, type Use } from './compiler.ts'
import { skippingUnseenDebug } from './debug-call.ts'
import { compileList } from './literals.ts'
import { compileOperator } from './operators.ts'
import { compileAppend } from './string-changes.ts'
import { read, readingFor } from './variables.ts'

const IGNORES_BLOCK_VALUE = /^(?:(?:reverse_)?each(?:_\w+)?|times|upto|downto|step|tap|loop|zip|scan)$/
/** What these make of a block's value shows only in their own. */
const COLLECTS_BLOCK_VALUES = /^(?:map|collect|flat_map|with_index|select|reject|find|any\?|all\?)$/

export function compileCall(node: Call, use: Use, compiler: Compiler): Run {
  return skippingUnseenDebug(node, compileSend(node, use, compiler), compiler)
}

function compileSend(node: Call, use: Use, compiler: Compiler): Run {
  const { name, args, block: blockNode } = node
  const append = compileAppend(node, use, compiler)
  if (append) return append
  const receiver = compiler.compile(
    node.receiver ?? { kind: 'self' },
    compiler.usesCells ? useOfReceiver(node, use) : KEPT,
  )
  const isPlain = args.length <= 2 && args.every((arg) => arg.kind !== 'splat' && arg.kind !== 'keywords')
  if (isPlain && !blockNode && compiler.usesCells) {
    const [first, second] = args.map((arg) => compiler.compile(arg, useOfArguments(node)))
    return new PlainSend(receiver, first, second, new CellSite(node, use, compiler))
  }
  if (isPlain && !blockNode) {
    const site = siteOf(node, compiler)
    const operands = args.map((arg) => compiler.compile(arg, KEPT))
    return compileOperator(name, receiver, operands, site) ?? new PlainSend(receiver, operands[0], operands[1], site)
  }
  const ignoresValue = IGNORES_BLOCK_VALUE.test(name) || ((use & IGNORED) !== 0 && COLLECTS_BLOCK_VALUES.test(name))
  const breaks = blockNode?.kind === 'block' && blockNode.body.breaks === true
  return new Send(
    receiver,
    compileArguments(args, compiler, compiler.usesCells ? useOfArguments(node) : KEPT),
    compileBlock(blockNode, !ignoresValue, compiler),
    breaks,
    compiler.usesCells ? new CellSite(node, use, compiler) : siteOf(node, compiler),
  )
}

export function siteOf({ line, receiver, name, args, block }: Call, compiler: Compiler): CallSite {
  return new CallSite(compiler.source, line, name, !receiver || receiver.kind === 'self', args.length, block !== null)
}

class Send implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly args: Run<Value[]> | undefined,
    private readonly block: Run<Proc | undefined> | undefined,
    private readonly breaks: boolean,
    private readonly site: CallSite | CellSite,
  ) {}

  run(frame: Frame): Value {
    const self = this.receiver.run(frame)
    const args = this.args?.run(frame) ?? []
    const block = this.block?.run(frame)
    if (!this.breaks || !block) return this.site.send(frame, self, args, block)
    try {
      return this.site.send(frame, self, args, block)
    } catch (thrown) {
      return arrivalAt(block, thrown)
    }
  }
}

/** A call with no block and at most two arguments, which needs no array of them. */
class PlainSend implements Run {
  constructor(
    private readonly receiver: Run,
    private readonly first: Run | undefined,
    private readonly second: Run | undefined,
    private readonly site: CallSite | CellSite,
  ) {}

  run(frame: Frame): Value {
    return this.site.sendPlain(frame, this.receiver.run(frame), this.first?.run(frame), this.second?.run(frame))
  }
}

function compileArguments(nodes: readonly Node[], compiler: Compiler, use: Use = KEPT): Run<Value[]> | undefined {
  if (nodes.length === 0) return undefined
  const list = compileList(nodes, compiler, use)
  if (nodes.at(-1)?.kind !== 'keywords') return list
  return {
    run(frame) {
      const args = list.run(frame)
      const keywords = args.at(-1)
      if (keywords instanceof PHash && keywords.size > 0) frame.world.keywords = keywords
      else args.pop()
      return args
    },
  }
}

class BlockLiteral implements Run<Proc> {
  constructor(private readonly code: Code) {}

  run(frame: Frame): Proc {
    return new Closure(this.code, frame, false)
  }
}

function compileBlock(
  node: BlockArgument | null,
  isValueKept: boolean,
  compiler: Compiler,
): Run<Proc | undefined> | undefined {
  if (!node) return undefined
  if (node.kind === 'block')
    return new BlockLiteral(new Code(node.body, compiler.source, compiler.usesCells, isValueKept))
  const operand = compiler.compile(node.operand, KEPT)
  return {
    run(frame) {
      const value = operand.run(frame)
      if (value === null || value instanceof Proc) return value ?? undefined
      const name = symbolName(value)
      const proc = name === undefined ? send(frame, value, 'to_proc') : new SymbolProc(frame, name)
      return proc instanceof Proc ? proc : decline('a to_proc that gives no proc')
    },
  }
}

export function compileYield({ args: nodes }: NodeOf<'yield'>, use: Use, compiler: Compiler): Run {
  const { usesCells } = compiler
  const reading = readingFor(use, compiler)
  const args = compileArguments(nodes, compiler, usesCells ? HELD : KEPT)
  return {
    run(frame) {
      const values = args?.run(frame) ?? []
      const block = frame.home.block ?? raise('LocalJumpError', 'no block given (yield)')
      if (!usesCells) return block.call(values)
      return block instanceof Closure
        ? read(block.callForCell(values.map(asItem)), reading)
        : block.call(values.map(share))
    },
  }
}

export function compileSuper({ line, args: nodes, block: blockNode }: NodeOf<'super'>, compiler: Compiler): Run {
  const position = compiler.position(line)
  const args = compileArguments(nodes, compiler)
  const makeBlock = compileBlock(blockNode, true, compiler)
  return {
    run(frame) {
      const { world, self, home } = frame
      const { name, owner } = home.method ?? decline('super outside a method')
      let isAbove = false
      const method = lookupClassOf(world, self).search((module) => {
        const found = isAbove ? module.methods.get(name) : undefined
        isAbove ||= module === owner
        return found
      })
      const values = args?.run(frame) ?? []
      world.position = position
      return (method ?? decline(`the inherited ${name}`)).invoke(
        frame,
        self,
        values,
        makeBlock?.run(frame) ?? home.block,
      )
    },
  }
}
