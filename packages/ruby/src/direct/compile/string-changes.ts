import type { Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'
import { peek, StringCell, share } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import { makesNewString, mayChangeString } from '../syntax/string-ownership.ts'
import type { Call, Local, Node } from '../syntax/tree.ts'
import type { CallSite } from './call-site.ts'
import { compileSend, siteOf } from './calls.ts'
import { type Compiler, IGNORED, KEPT, PEEKED, type Use } from './compiler.ts'
import { literalValue } from './literals.ts'
import { compileContent, outerFrame } from './variables.ts'

/** A call that changes its receiver in place, should that be a string. */
export function compileStringChange(node: Call, receiver: Node, use: Use, compiler: Compiler): Run {
  const operand = appended(node)
  if (use & IGNORED && receiver[0] === 'local' && operand) {
    const text = literalValue(operand)
    if (typeof text === 'string') return new TextAppend(receiver, text, node, compiler)
  }
  const change = compileOnCell(node, receiver, compiler)
  if (use & IGNORED && !(use & KEPT)) return change
  return { run: use & KEPT ? (frame) => share(change.run(frame)) : (frame) => peek(change.run(frame)) }
}

/** `each_with_object('') { |item, text| ... }`, where the block's parameter is the one reference to the string. */
export function buildsString({ 3: name, 4: args, 5: block }: Call): boolean {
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
  return { run: (frame) => share(build.run(frame)) }
}

/** The operand of a plain `<<`. */
function appended({ 3: name, 4: args, 5: block }: Call): Node | undefined {
  return name === '<<' && args.length === 1 && !block && args[0]?.[0] !== 'splat' ? args[0] : undefined
}

/** Its value may be a `StringCell`. */
function compileOnCell(node: Call, receiverNode: Node, compiler: Compiler): Run {
  const receiver = compileReceiver(receiverNode, compiler)
  const operand = appended(node)
  return operand ? new Append(receiver, node, operand, compiler) : compileSend(node, receiver, KEPT, compiler)
}

function compileReceiver(node: Node, compiler: Compiler): Run {
  if (node[0] === 'local' || node[0] === 'instanceVariable') return compileContent(node)
  if (node[0] === 'call' && node[2] && mayChangeString(node[3])) return compileOnCell(node, node[2], compiler)
  return compiler.compile(makesNewString(node) ? ['own', node] : node, KEPT)
}

/** A template's plain text. */
class TextAppend implements Run {
  private readonly depth: number
  private readonly slot: number
  private general: Run | undefined = undefined

  constructor(
    private readonly receiver: Local,
    private readonly text: string,
    private readonly node: Call,
    private readonly compiler: Compiler,
  ) {
    this.depth = receiver[1]
    this.slot = receiver[2]
  }

  run(frame: Frame): Value {
    const self = outerFrame(frame, this.depth).locals[this.slot]
    if (self instanceof StringCell && !self.isShared) self.append(this.text)
    else {
      this.general ??= compileOnCell(this.node, this.receiver, this.compiler)
      this.general.run(frame)
    }
    return null
  }
}

/** `<<`, which is how templates write their output. */
class Append implements Run {
  private readonly peeked: Run
  private readonly converts: boolean
  private readonly site: CallSite
  private kept: Run | undefined = undefined

  constructor(
    private readonly receiver: Run,
    node: Call,
    private readonly operand: Node,
    private readonly compiler: Compiler,
  ) {
    const converted = operand[0] === 'call' && operand[3] === 'to_s' && operand[4].length === 0 && operand[2]
    this.peeked = compiler.compile(converted || operand, PEEKED)
    this.converts = Boolean(converted)
    this.site = siteOf(node, compiler)
  }

  run(frame: Frame): Value {
    const { site } = this
    const self = this.receiver.run(frame)
    if (self instanceof StringCell && !self.isShared) {
      const value = this.peeked.run(frame)
      if (typeof value === 'string') return self.append(value)
      if (!this.converts) return site.send(frame, self, [value], undefined)
      frame.world.site = site
      return self.append(toText(frame, value))
    }
    this.kept ??= this.compiler.compile(this.operand, KEPT)
    return site.sendPlain(frame, self, this.kept.run(frame))
  }
}
