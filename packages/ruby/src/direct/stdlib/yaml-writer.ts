import { codePointLength, PFloat, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { symbolName } from '../runtime/objects.ts'
import { escapeInDoubleQuotes, possibleStyle, type Style, wantedStyle } from './yaml-scalar.ts'

const LONGEST_KEY = 128

/** Writes a document as Psych does. */
export class YamlWriter {
  private text = '---'
  private column = 3
  /** The collections that occur more than once, by the numbers of their anchors. */
  private readonly anchors = new Map<Value, number>()
  private readonly written = new Set<Value>()

  constructor(
    private readonly step: number,
    private readonly width: number,
  ) {}

  document(root: Value): string {
    if (root === null) decline('a YAML document that is nil')
    this.findShared(root, new Set())
    this.node(root, -1, 'root')
    return this.column === 0 ? this.text : `${this.text}\n`
  }

  private findShared(value: Value, seen: Set<Value>): void {
    if (!Array.isArray(value) && !(value instanceof PHash)) return
    if (!seen.has(value)) {
      seen.add(value)
      for (const item of value.values()) this.findShared(item, seen)
    } else if (!this.anchors.has(value)) this.anchors.set(value, this.anchors.size + 1)
  }

  /** `outer` is the indentation of the collection that holds the value. */
  private node(value: Value, outer: number, role: 'root' | 'item' | 'value'): void {
    const indent = outer < 0 ? 0 : outer + this.step
    if (!Array.isArray(value) && !(value instanceof PHash)) {
      this.scalar(value, outer < 0 ? this.step : indent, false)
      return
    }
    const anchor = this.anchors.get(value)
    const isAlias = this.written.has(value)
    if (anchor !== undefined) {
      this.write(` ${isAlias ? '*' : '&'}${anchor}`)
      this.written.add(value)
    }
    if (isAlias) return
    let sharesLine = role === 'item' && anchor === undefined
    const startEntry = (column: number): void => {
      if (!sharesLine) this.endLine()
      this.write(' '.repeat(column - this.column))
      sharesLine = false
    }
    if (Array.isArray(value)) {
      if (value.length === 0) this.write(' []')
      const column = role === 'value' ? outer : indent
      for (const item of value) {
        startEntry(column)
        this.write('-')
        this.node(item, column, 'item')
      }
    } else if (value.size === 0) this.write(' {}')
    else {
      for (const [key, item] of value.entries()) {
        startEntry(indent)
        this.scalar(key, indent, true)
        this.write(':')
        this.node(item, indent, 'value')
      }
    }
  }

  private scalar(value: Value, indent: number, isKey: boolean): void {
    if (value === null && !isKey) return
    const text = typeof value === 'string' ? value : plainTextOf(value)
    if (isKey && (text.includes('\n') || Buffer.byteLength(text) > LONGEST_KEY)) decline('a long key in YAML')
    const style = possibleStyle(text, typeof value === 'string' ? wantedStyle(text) : 'plain')
    if (typeof value !== 'string' && style !== 'plain') decline('YAML of an unusual symbol')
    if (!isKey) this.write(' ')
    if (style === 'literal') this.literal(text, indent)
    else this.flowing([...text], style, indent, isKey ? Infinity : this.width)
  }

  private literal(text: string, indent: number): void {
    if (text.endsWith('\n\n')) decline('YAML of text that ends with empty lines')
    this.write(`|${/^[ \n]/.test(text) ? this.step : ''}${text.endsWith('\n') ? '' : '-'}`)
    for (const line of text.replace(/\n$/, '').split('\n'))
      this.text += line === '' ? '\n' : `\n${' '.repeat(indent)}${line}`
    this.text += '\n'
    this.column = 0
  }

  /** Past the width, a space between words becomes a line end. */
  private flowing(characters: string[], style: Style, indent: number, width: number): void {
    const quote = style === 'double' ? '"' : style === 'single' ? "'" : ''
    this.write(quote)
    for (const [index, character] of characters.entries()) {
      const next = characters[index + 1]
      const isBetween = character === ' ' && index > 0 && next !== undefined && characters[index - 1] !== ' '
      if (isBetween && this.column > width && (next !== ' ' || style === 'double')) {
        this.endLine()
        this.write(' '.repeat(indent) + (next === ' ' ? '\\' : ''))
      } else if (style === 'double') this.write(escapeInDoubleQuotes(character))
      else if (character === '\n') this.lineEndInQuotes(next, indent)
      else this.write(character === quote ? "''" : character)
    }
    this.write(quote)
  }

  private lineEndInQuotes(next: string | undefined, indent: number): void {
    if (next !== undefined) decline('YAML of text that ends with empty lines')
    this.text += '\n\n'
    this.column = 0
    this.write(' '.repeat(indent))
  }

  private endLine(): void {
    if (this.column > 0) this.text += '\n'
    this.column = 0
  }

  private write(part: string): void {
    this.text += part
    this.column += codePointLength(part)
  }
}

function plainTextOf(value: Value): string {
  if (typeof value !== 'object') return String(value)
  if (value instanceof PFloat && Number.isFinite(value.value)) return value.toString()
  return `:${symbolName(value) || decline('YAML of an object')}`
}
