import { Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { integerOf, PFloat, PHash, type Value } from '@pupcat/types'
import { assertUtf8 } from '../files/encoding.ts'

/** Ruby's limit. */
export const MAX_JSON_DEPTH = 100

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
const WORDS: readonly (readonly [string, Value])[] = [
  ['true', true],
  ['false', false],
  ['null', null],
]

/** Reads JSON straight into values. Its errors quote none of the text, which may be secret. */
export class ExactJsonReader {
  private readonly text: string
  private at = 0
  private readonly number = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y
  private readonly comment = /\/\/.*\n|\/\*[\s\S]*?\*\//y

  constructor(private readonly source: Source) {
    this.text = source.text
  }

  read(): Value {
    const value = this.value(1)
    if (this.peek() !== undefined) this.fail('expected the end of the text')
    return value
  }

  private value(depth: number): Value {
    const first = this.peek()
    if (first === '"') return this.string()
    if (first !== '{' && first !== '[') return this.scalar()
    if (depth > MAX_JSON_DEPTH) this.fail(`nesting of ${depth} is too deep`)
    this.at++
    return first === '{' ? this.object(depth) : this.array(depth)
  }

  private object(depth: number): PHash {
    const hash = new PHash()
    if (this.take('}')) return hash
    do {
      if (this.peek() !== '"') this.fail('expected a key in double quotes')
      const key = this.string()
      if (!this.take(':')) this.fail("expected ':' after the key")
      hash.set(key, this.value(depth + 1))
    } while (this.take(','))
    return this.take('}') ? hash : this.fail("expected ',' or '}'")
  }

  private array(depth: number): Value[] {
    const items: Value[] = []
    if (this.take(']')) return items
    do items.push(this.value(depth + 1))
    while (this.take(','))
    return this.take(']') ? items : this.fail("expected ',' or ']'")
  }

  private string(): string {
    const { text } = this
    const start = this.at + 1
    let escaped = false
    let end = start
    for (let code = text.charCodeAt(end); code !== 0x22; code = text.charCodeAt(++end)) {
      if (!(code >= 0x20)) this.fail('this string is not closed on its line, or holds a control character')
      if (code !== 0x5c) continue
      escaped = true
      if (text.charCodeAt(end + 1) >= 0x20) end++
    }
    const raw = text.slice(start, end)
    const value = escaped
      ? raw.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex, other) => this.unescape(hex, other))
      : raw
    this.at = end + 1
    return value
  }

  private unescape(hex: string | undefined, other: string): string {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16))
    return other === 'u' ? this.fail('\\u needs four hexadecimal digits') : (ESCAPES[other] ?? other)
  }

  private scalar(): Value {
    const { text, number } = this
    number.lastIndex = this.at
    const match = number.exec(text)
    if (match) {
      this.at = number.lastIndex
      const [digits, fraction, exponent] = match
      if (fraction || exponent) return new PFloat(Number(digits))
      return digits.length < 16 ? Number(digits) + 0 : integerOf(BigInt(digits))
    }
    const word = WORDS.find(([name]) => text.startsWith(name, this.at))
    if (!word) return this.fail(text[this.at] === '\uFEFF' ? 'it starts with a byte-order mark' : 'expected a value')
    this.at += word[0].length
    return word[1]
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false
    this.at++
    return true
  }

  /** The next character that is neither white space nor in a comment. */
  private peek(): string | undefined {
    const { text, comment } = this
    for (;;) {
      let code = text.charCodeAt(this.at)
      while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = text.charCodeAt(++this.at)
      if (code !== 0x2f) return text[this.at]
      comment.lastIndex = this.at
      if (!comment.test(text)) return '/'
      this.at = comment.lastIndex
    }
  }

  private fail(cause: string): never {
    assertUtf8(this.source)
    const ended = this.at >= this.text.length ? ', but the text ends' : ''
    throw new PuppetError('BAD_DATA', `Invalid JSON: ${cause}${ended}`, { place: new Place(this.source, this.at) })
  }
}
