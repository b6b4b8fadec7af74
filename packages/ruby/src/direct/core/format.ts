import { isNumeric, PHash, sprintf, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import { symbolName } from '../runtime/objects.ts'
import { toText } from '../runtime/text.ts'

/** Ruby's `format`. Puppet's differs only in that its names are strings, and that it knows no Ruby objects. */
export function format(frame: Frame, given: Value, args: Value[]): string {
  const pattern = asString(given)
  const operand = (value: Value): Value => {
    if (typeof value !== 'object' || value === null || isNumeric(value)) return value
    return /%[^a-zA-Z{%]*[a-rt-zA-Z]/.test(pattern.replace(/<\w+>/g, ''))
      ? decline('an object in a format')
      : toText(frame, value)
  }
  const [first] = args
  if (args.length !== 1 || !(first instanceof PHash) || !/%[^a-zA-Z%]*[<{]/.test(pattern)) {
    return orDecline('a format that does not fit its arguments', () => sprintf(pattern, args.map(operand)))
  }
  const named = new PHash()
  for (const [key, value] of first.entries()) {
    const name = symbolName(key)
    if (name !== undefined) named.set(name, operand(value))
  }
  return orDecline('a format that does not fit its arguments', () => sprintf(pattern, [named]))
}
