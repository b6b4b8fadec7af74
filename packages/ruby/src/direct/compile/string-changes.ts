import type { Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'
import { asItem, Cell, CollectionCell, StringCell } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import { characterFor } from '../stdlib/binary-buffer.ts'
import type { Call, Local, Node } from '../syntax/tree.ts'
import { CellSite } from './cell-site.ts'
import { type Compiler, HELD, IGNORED, KEPT, PEEKED, type Use } from './compiler.ts'
import { literalValue } from './literals.ts'
import { outerFrame } from './variables.ts'

/** `variable << operand`, which is how templates write their output. Undefined for any other call. */
export function compileAppend(node: Call, use: Use, compiler: Compiler): Run | undefined {
  const { receiver, name, args, block } = node
  const operand = args[0]
  if (name !== '<<' || receiver?.kind !== 'local' || !operand || args.length > 1 || block) return undefined
  return operand.kind === 'splat' || operand.kind === 'keywords'
    ? undefined
    : new Append(node, receiver, operand, use, compiler)
}

class Append implements Run {
  private readonly depth: number
  private readonly slot: number
  /** For a template's plain text. */
  private readonly text: string | undefined
  private readonly isIgnored: boolean
  private site: CellSite | undefined = undefined
  /** The operand with no `to_s` around it, for a string to take, and the whole operand for anything else. */
  private bare: Run | undefined = undefined
  private whole: Run | undefined = undefined
  private converts = false

  constructor(
    private readonly node: Call,
    receiver: Local,
    private readonly operand: Node,
    private readonly use: Use,
    private readonly compiler: Compiler,
  ) {
    this.depth = receiver.depth
    this.slot = receiver.slot
    const literal = literalValue(operand)
    this.text = typeof literal === 'string' ? literal : undefined
    this.isIgnored = use & IGNORED ? !(use & KEPT) : false
  }

  run(frame: Frame): Value {
    const self = outerFrame(frame, this.depth).locals[this.slot] ?? null
    const isOpen = self instanceof StringCell && !self.isShared && this.isIgnored
    if (isOpen && this.text !== undefined) return self.append(this.text)
    this.site ??= new CellSite(this.node, this.use, this.compiler)
    const { site } = this
    if (!isOpen) {
      this.whole ??= this.compiler.compile(this.operand, this.compiler.usesCells ? HELD : KEPT)
      const value = this.whole.run(frame)
      if (self instanceof CollectionCell && !self.isShared && this.isIgnored && Array.isArray(self.content)) {
        site.plain.sendPlain(frame, self.content, asItem(value))
        return self
      }
      const isPlain = !(self instanceof Cell || value instanceof Cell)
      return isPlain ? site.plain.sendPlain(frame, self, value) : site.send(frame, self, [value], undefined)
    }
    this.bare ??= this.compileBare()
    const value = this.bare.run(frame)
    if (typeof value === 'string') return self.append(value)
    if (typeof value === 'number' && !this.converts) return self.append(characterFor(self, value))
    if (!this.converts) return site.send(frame, self, [value], undefined)
    frame.world.position = site.plain
    return self.append(toText(frame, value))
  }

  private compileBare(): Run {
    const { operand } = this
    const converted =
      operand.kind === 'call' && operand.name === 'to_s' && operand.args.length === 0 && operand.receiver
    this.converts = Boolean(converted)
    return this.compiler.compile(converted || operand, PEEKED)
  }
}
