import type { Run } from '../runtime/frame.ts'
import { peek, StringCell, share } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import { makesNewString, mayChangeString } from '../syntax/string-ownership.ts'
import type { Call, Local, Node } from '../syntax/tree.ts'
import { compileSend, siteOf } from './calls.ts'
import { type Compiler, IGNORED, KEPT, PEEKED, type Use } from './compiler.ts'
import { literalValue } from './literals.ts'
import { compileContent, outerFrame } from './variables.ts'

/** A call that changes its receiver in place, should that be a string. */
export function compileStringChange(node: Call, receiver: Node, use: Use, compiler: Compiler): Run {
  const [, , , name, [operand, ...others], block] = node
  if (use & IGNORED && receiver[0] === 'local' && name === '<<' && operand && others.length === 0 && !block) {
    const text = literalValue(operand)
    if (typeof text === 'string') return compileTextAppend(node, receiver, text, compiler)
  }
  const change = compileOnCell(node, receiver, compiler)
  return use & KEPT ? (frame) => share(change(frame)) : (frame) => peek(change(frame))
}

/** `each_with_object('') { |item, text| ... }`, where the block's parameter is the one reference to the string. */
export function buildsString([, , , name, args, block]: Call): boolean {
  const parameters = name === 'each_with_object' && block?.[0] === 'block' ? block[1].parameters : undefined
  return (
    parameters?.required.length === 2 &&
    parameters.rest === undefined &&
    args.length === 1 &&
    args.every(makesNewString)
  )
}

export function compileStringBuilder([kind, line, receiver, name, args, block]: Call, compiler: Compiler): Run {
  const owned = args.map((arg): Node => ['own', arg])
  const build = compileSend(
    [kind, line, receiver, name, owned, block],
    compiler.compile(receiver ?? ['self'], PEEKED),
    KEPT,
    compiler,
  )
  return (frame) => share(build(frame))
}

/** Its value may be a `StringCell`. */
function compileOnCell(node: Call, receiverNode: Node, compiler: Compiler): Run {
  const receiver = compileReceiver(receiverNode, compiler)
  const [, , , name, [operand, ...others], block] = node
  const isAppend = name === '<<' && operand && operand[0] !== 'splat' && others.length === 0 && !block
  return isAppend ? compileAppend(node, receiver, operand, compiler) : compileSend(node, receiver, KEPT, compiler)
}

function compileReceiver(node: Node, compiler: Compiler): Run {
  if (node[0] === 'local' || node[0] === 'instanceVariable') return compileContent(node)
  if (node[0] === 'call' && node[2] && mayChangeString(node[3])) return compileOnCell(node, node[2], compiler)
  return compiler.compile(makesNewString(node) ? ['own', node] : node, KEPT)
}

/** A template's plain text. */
function compileTextAppend(node: Call, receiver: Local, text: string, compiler: Compiler): Run {
  const [, depth, slot] = receiver
  let general: Run | undefined
  return (frame) => {
    const self = outerFrame(frame, depth).locals[slot]
    if (self instanceof StringCell && !self.isShared) self.append(text)
    else {
      general ??= compileOnCell(node, receiver, compiler)
      general(frame)
    }
    return null
  }
}

/** `<<`, which is how templates write their output. */
function compileAppend(node: Call, receiver: Run, operandNode: Node, compiler: Compiler): Run {
  const site = siteOf(node, compiler)
  const converted =
    operandNode[0] === 'call' && operandNode[3] === 'to_s' && operandNode[4].length === 0 && operandNode[2]
  const peeked = compiler.compile(converted || operandNode, PEEKED)
  let kept: Run | undefined
  return (frame) => {
    const self = receiver(frame)
    if (self instanceof StringCell && !self.isShared) {
      const value = peeked(frame)
      if (typeof value === 'string') return self.append(value)
      if (!converted) return site.send(frame, self, [value], undefined)
      frame.world.site = site
      return self.append(toText(frame, value))
    }
    kept ??= compiler.compile(operandNode, KEPT)
    const value = kept(frame)
    const run = site.enter(frame, self)
    return run ? run.call(frame, self, value) : site.send(frame, self, [value], undefined)
  }
}
