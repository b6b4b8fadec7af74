import { literalText } from '../pcore/literal.ts'
import { ObjectInstance } from '../pcore/object/instance.ts'
import { PHash } from '../values/hash.ts'
import { isNumeric } from '../values/numbers.ts'
import { codePointLength } from '../values/text.ts'
import type { Value } from '../values/value.ts'
import { rubyInspect } from './ruby-text.ts'

const LINE_WIDTH = 100

export function lineBreak(level: number): string {
  return `\n${'  '.repeat(level)}`
}

/** A value as source over several lines, as `%#p` shows an Object. */
export function indentedLiteral(value: Value, level: number): string {
  if (value instanceof ObjectInstance) return `${value.typeName}(${indentedLiteral(value.initHash(), level)})`
  const inner = (element: Value): string => indentedLiteral(element, level + 1)
  const lines = (texts: string[]): string =>
    texts.map((text) => lineBreak(level + 1) + text).join(',') + lineBreak(level)
  if (value instanceof PHash)
    return `{${lines(Array.from(value.entries(), ([key, item]) => `${inner(key)} => ${inner(item)}`))}}`
  if (!Array.isArray(value)) return literalText(value)
  const width = value.reduce<number>((total, element) => total + inlineWidth(element), 2 * level)
  return `[${width < LINE_WIDTH ? value.map((element) => indentedLiteral(element, level)).join(', ') : lines(value.map(inner))}]`
}

function inlineWidth(value: Value): number {
  if (typeof value === 'string') return codePointLength(value) + 2
  if (typeof value === 'boolean' || value === null || isNumeric(value)) return rubyInspect(value).length
  const isEmpty = Array.isArray(value) ? value.length === 0 : value instanceof PHash && value.size === 0
  return isEmpty ? 2 : LINE_WIDTH
}
