import { codePointLength, isNumeric, PHash, PRegexp, type Value } from '@pupcat/types'
import { decline } from '../../runtime/decline.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Methods } from '../../runtime/method.ts'
import { symbolName } from '../../runtime/objects.ts'
import { inspect } from '../../runtime/text.ts'

const WIDTH = 79

function linesOf(value: Value): string[] {
  return typeof value === 'string' ? (value.match(/[^\n]*\n|[^\n]+/g) ?? []) : []
}

function oneLine(frame: Frame, value: Value): string {
  if (Array.isArray(value)) return `[${value.map((item) => oneLine(frame, item)).join(', ')}]`
  if (value instanceof PHash) {
    const pairs = value.entries().map(([key, item]) => `${keyText(frame, key)}=>${oneLine(frame, item)}`)
    return `{${pairs.join(', ')}}`
  }
  const lines = linesOf(value)
  if (lines.length > 1) return lines.map((line) => inspect(frame, line)).join(' + ')
  const isPlain = typeof value !== 'object' || value === null || isNumeric(value) || value instanceof PRegexp
  return isPlain || symbolName(value) !== undefined ? inspect(frame, value) : decline('pretty_inspect of an object')
}

function keyText(frame: Frame, key: Value): string {
  const canBreak = Array.isArray(key) || key instanceof PHash || linesOf(key).length > 1
  return canBreak ? decline('pretty_inspect of an unusual key') : oneLine(frame, key)
}

/**
 * A value stays on one line if it fits, along with the `trailing` characters that must follow it. Otherwise each of its
 * parts gets a line, and is laid out in the same way.
 */
function layOut(frame: Frame, value: Value, indent: number, trailing: number): string {
  const flat = oneLine(frame, value)
  if (indent + codePointLength(flat) + trailing <= WIDTH) return flat
  const newLine = (column: number): string => `\n${' '.repeat(column)}`
  const after = (index: number, count: number): number => (index === count - 1 ? trailing + 1 : 1)
  if (Array.isArray(value)) {
    const items = value.map((item, index) => layOut(frame, item, indent + 1, after(index, value.length)))
    return `[${items.join(`,${newLine(indent + 1)}`)}]`
  }
  if (!(value instanceof PHash)) {
    const lines = linesOf(value)
    return lines.length > 1 ? lines.map((line) => inspect(frame, line)).join(` +${newLine(indent)}`) : flat
  }
  const pairs = value.entries().map(([key, item], index) => {
    const [start, rest] = [`${keyText(frame, key)}=>`, after(index, value.size)]
    const pair = start + oneLine(frame, item)
    if (indent + 1 + codePointLength(pair) + rest <= WIDTH) return pair
    return start + newLine(indent + 2) + layOut(frame, item, indent + 2, rest)
  })
  return `{${pairs.join(`,${newLine(indent + 1)}`)}}`
}

export function prettyPrintMethods(): Methods<Value> {
  return {
    plain: {
      pretty_inspect(self) {
        return `${layOut(this, self, 0, 0)}\n`
      },
    },
  }
}
