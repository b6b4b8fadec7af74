import type { Value } from '@pupcat/types'
import type { Frame, Run } from '../runtime/frame.ts'
import { asItem, CollectionCell, cellOf, StringCell } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import type { Node } from '../syntax/tree.ts'
import { BORROWED, type Compiler, HELD, isHeld, KEPT, makesCells, type Use } from './compiler.ts'
import { compileHash, compileList } from './literals.ts'

/** A literal that makes or reads cells. Undefined for any other node. */
export function compileCellLiteral(node: Node, use: Use, compiler: Compiler): Run | undefined {
  const givesCell = makesCells(use)
  if (node.kind === 'own') {
    const text = compiler.compile(node.operand, KEPT)
    return givesCell ? { run: (frame) => cellOf(text.run(frame)) } : text
  }
  if (!compiler.usesCells) return undefined
  if (node.kind === 'interpolation') {
    const parts = node.items.map((part) => compiler.compile(part, BORROWED))
    return { run: (frame) => (givesCell ? cellOf(interpolate(frame, parts)) : interpolate(frame, parts)) }
  }
  if (!isHeld(use)) return undefined
  if (node.kind === 'string' && givesCell) return { run: () => new StringCell(node.text) }
  if (node.kind === 'array') {
    const items = compileList(node.items, compiler, HELD)
    return { run: (frame) => new CollectionCell(items.run(frame).map(asItem)) }
  }
  if (node.kind !== 'hash') return undefined
  const entries = compileHash(node.entries, compiler, HELD)
  return { run: (frame) => new CollectionCell(entries.run(frame).mapObjects(asItem)) }
}

/** Ruby reads the strings only once it has all the parts, and a later part may change an earlier one. */
function interpolate(frame: Frame, parts: readonly Run[]): string {
  const pieces = parts.map((part): Value => {
    const value = asItem(part.run(frame))
    return value instanceof StringCell ? value : toText(frame, value)
  })
  return pieces.map((piece) => toText(frame, piece)).join('')
}
