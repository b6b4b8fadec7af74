import { isNumeric, PHash, RichValue, sprintf, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import { symbolName } from '../runtime/objects.ts'
import { inspect, toText } from '../runtime/text.ts'

/** Stands for an object in a format, where only `%s` and `%{name}` can use it. */
class Shown extends RichValue {
  constructor(private readonly show: () => string) {
    super()
  }

  hashKey(): string {
    return 'shown'
  }

  toString(): string {
    return this.show()
  }
}

const INSPECTS = /%[^a-zA-Z{%]*(?:<\w+>[^a-zA-Z]*)?p/

/** Turns each `%p` into a `%s` of the argument's `inspect`, where the arguments are taken in order. */
function withoutInspect(frame: Frame, pattern: string, args: Value[]): string {
  if (!INSPECTS.test(pattern) || /%[^a-zA-Z%]*[*$<{]/.test(pattern)) return pattern
  let next = 0
  return pattern.replace(/%[^a-zA-Z%]*[a-zA-Z%]/g, (directive) => {
    const at = directive.endsWith('%') ? -1 : next++
    const value = args[at]
    if (value === undefined || !directive.endsWith('p')) return directive
    args[at] = inspect(frame, value)
    return `${directive.slice(0, -1)}s`
  })
}

/** Ruby's `format`. Puppet's differs only in that its names are strings, and that it knows no Ruby objects. */
export function format(frame: Frame, given: Value, values: Value[]): string {
  const args = values.slice()
  const pattern = withoutInspect(frame, asString(given), args)
  const operand = (value: Value): Value => {
    if (typeof value !== 'object' || value === null || isNumeric(value)) return value
    return INSPECTS.test(pattern) ? decline('%p of an object') : new Shown(() => toText(frame, value))
  }
  const [first] = args
  const isByName = args.length === 1 && first instanceof PHash && /%[^a-zA-Z%]*[<{]/.test(pattern)
  const named = isByName ? first.entries().filter(([key]) => symbolName(key) !== undefined) : undefined
  const operands = named ? [new PHash(named.map(([key, value]) => [asName(key), operand(value)]))] : args.map(operand)
  return orDecline('a format that does not fit its arguments', () => sprintf(pattern, operands))
}
