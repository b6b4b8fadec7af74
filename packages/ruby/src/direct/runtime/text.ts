import { inspectString, PHash, type Value } from '@pupcat/types'
import { decline } from './decline.ts'
import type { Frame } from './frame.ts'
import { send } from './send.ts'
import { StringCell } from './string-cell.ts'
import type { World } from './world.ts'

/** What interpolation gives. */
export function toText(frame: Frame, value: Value): string {
  if (typeof value === 'string') return value
  if (typeof value !== 'object') return String(value)
  if (value instanceof StringCell) return value.text
  return value === null ? '' : textFrom(frame, value, 'to_s')
}

function asciiControls(world: World): { exist: boolean } {
  return world.memo(asciiControls, () => ({ exist: false }))
}

/** To be called on making a string in Ruby's US-ASCII encoding that holds a control character. */
export function noteAsciiControl(world: World): void {
  asciiControls(world).exist = true
}

export function inspect(frame: Frame, value: Value): string {
  if (typeof value === 'string') {
    const text = inspectString(value)
    const { world } = frame
    // A control character shows differently in a string that is not UTF-8.
    const isUnsure = text.includes('\\u00') && (world.binaryTexts.length > 0 || asciiControls(world).exist)
    return isUnsure ? decline('inspect of a binary string') : text
  }
  if (typeof value !== 'object') return String(value)
  if (value === null) return 'nil'
  if (Array.isArray(value)) return `[${value.map((item) => inspect(frame, item)).join(', ')}]`
  if (!(value instanceof PHash)) return textFrom(frame, value, 'inspect')
  let text = ''
  value.forEach((item, key) => {
    text += `${text === '' ? '' : ', '}${inspect(frame, key)}=>${inspect(frame, item)}`
  })
  return `{${text}}`
}

function textFrom(frame: Frame, value: Value, method: string): string {
  const text = send(frame, value, method)
  return typeof text === 'string' ? text : decline(`a ${method} that gives no string`)
}

export function join(frame: Frame, items: readonly Value[], separator: string): string {
  let text = ''
  for (let index = 0; index < items.length; index++) {
    const item = items[index] ?? null
    if (index > 0) text += separator
    text += Array.isArray(item) ? join(frame, item, separator) : toText(frame, item)
  }
  return text
}
