import { codePointLength, PFloat, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { symbolName } from '../runtime/objects.ts'
import { escapeInDoubleQuotes, possibleStyle, type Style, wantedStyle } from './yaml-scalar.ts'

const LONGEST_KEY = 128
const USUAL_WIDTH = 80

/** Writes a document as Psych does. */
export class YamlWriter {
  private text = '---'
  private column = 3
  /** The collections that occur more than once, by the numbers of their anchors. */
  private readonly anchors = new Map<Value, number>()
  private readonly written = new Set<Value>()

  private readonly width: number
  /** A longer string is written as a folded block. */
  private readonly longestString: number
  /** The last block kept its empty lines, so the document needs an end. */
  private isOpenEnded = false

  /** A `width` of -1 is no limit. */
  constructor(
    private readonly step: number,
    width: number | undefined,
  ) {
    this.width = width === -1 ? Infinity : width !== undefined && width > 2 * step ? width : USUAL_WIDTH
    this.longestString = width === undefined || width === -1 ? Infinity : width
  }

  document(root: Value): string {
    this.findShared(root, new Set())
    this.node(root, -1, 'root')
    this.endLine()
    return this.isOpenEnded ? `${this.text}...\n` : this.text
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
        const isLong = typeof key === 'string' && (/[\n\r]/.test(key) || Buffer.byteLength(key) > LONGEST_KEY)
        if (isLong) {
          this.write('?')
          this.node(key, indent, 'item')
          startEntry(indent)
        } else this.scalar(key, indent, true)
        this.write(':')
        this.node(item, indent, isLong ? 'item' : 'value')
      }
    }
  }

  private scalar(value: Value, indent: number, isKey: boolean): void {
    if (value === null && !isKey) return
    const text = typeof value === 'string' ? value : plainTextOf(value)
    const wanted = typeof value === 'string' ? wantedStyle(text, this.longestString) : 'plain'
    const style = possibleStyle(text, isKey && wanted === 'folded' ? 'double' : wanted)
    if (typeof value !== 'string' && (style !== 'plain' || Buffer.byteLength(text) > LONGEST_KEY))
      decline('YAML of an unusual symbol')
    if (!isKey) this.write(' ')
    if (style === 'literal' || style === 'folded') this.block(text, style, indent)
    else this.flowing([...text], style, indent, isKey ? Infinity : this.width)
  }

  /** Psych folds only text of one line. */
  private block(text: string, style: Style, indent: number): void {
    this.isOpenEnded = text.endsWith('\n\n') || text === '\n'
    const ending = this.isOpenEnded ? '+' : text.endsWith('\n') ? '' : '-'
    this.write(`${style === 'literal' ? '|' : '>'}${/^[ \n]/.test(text) ? this.step : ''}${ending}`)
    this.endLine()
    for (const line of text.replace(/\n$/, '').split('\n')) {
      if (line !== '') this.write(' '.repeat(indent))
      if (style === 'literal') this.write(line)
      else this.fold(line, indent)
      this.text += '\n'
      this.column = 0
    }
  }

  /** Past the width, the last of a run of spaces becomes a line end. */
  private fold(line: string, indent: number): void {
    for (const [index, word] of line.split(/(?<!^) (?! )/).entries()) {
      if (index > 0 && this.column > this.width) {
        this.endLine()
        this.write(' '.repeat(indent))
      } else if (index > 0) this.write(' ')
      this.write(word)
    }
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
  if (value instanceof PFloat) return value.toString().replace('Infinity', '.inf').replace('NaN', '.nan')
  return `:${symbolName(value) || decline('YAML of an object')}`
}
