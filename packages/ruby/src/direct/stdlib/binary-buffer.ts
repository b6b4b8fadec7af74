import { isAscii } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Position } from '../runtime/frame.ts'
import { StringCell } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'

export const RAW_BYTE_BASE = 0xdc00
export const ONLY_BYTES = /^[\0-\x7f\udc80-\udcff]*$/

/** A string that began empty and binary. It stays binary until it is given text that is not ASCII. */
class BinaryBuffer extends StringCell {
  isBinary = true
  private noted: string | undefined = undefined

  constructor(private readonly world: World) {
    super('')
  }

  override get text(): string {
    const text = super.text
    const { binaryTexts } = this.world
    if (!this.isBinary || text === '') return text
    // As it grows, the longer text stands for the shorter too.
    if (this.noted !== undefined && binaryTexts.at(-1) === this.noted && text.startsWith(this.noted)) binaryTexts.pop()
    binaryTexts.push(text)
    this.noted = text
    return text
  }

  override change(text: string): this {
    return this.isBinary && !ONLY_BYTES.test(text) ? decline('this change to a binary string') : super.change(text)
  }

  override append(text: string): this {
    if (!ONLY_BYTES.test(text)) {
      if (this.isBinary && !isAscii(super.text)) decline('text that is added to bytes')
      this.isBinary = false
    }
    return super.append(text)
  }
}

function lastMade(world: World): { position: Position | undefined } {
  return world.memo(lastMade, () => ({ position: undefined }))
}

/** An empty binary string, for the variable that takes it at once. */
export function emptyBinaryString(world: World): string {
  lastMade(world).position = world.position
  return ''
}

/** Whether the empty string that a call has just given is binary. It answers so once. */
export function isEmptyBinary(world: World): boolean {
  const made = lastMade(world)
  const isBinary = made.position !== undefined && made.position === world.position
  made.position = undefined
  return isBinary
}

export function binaryBuffer(world: World): StringCell {
  return new BinaryBuffer(world)
}

/** Ends the binary encoding of a buffer, for `force_encoding` and `replace`, and gives its text. */
export function releaseBuffer(cell: StringCell): string {
  if (cell instanceof BinaryBuffer) cell.isBinary = false
  return cell.text
}

/** What `<<` adds for an integer. */
export function characterFor(cell: StringCell, code: number): string {
  const limit = cell instanceof BinaryBuffer && cell.isBinary ? 0x100 : 0x80
  if (code < 0 || code >= limit) return decline('<< of a code point')
  return String.fromCharCode(code < 0x80 ? code : RAW_BYTE_BASE + code)
}
