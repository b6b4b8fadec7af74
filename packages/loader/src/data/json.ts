import { Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { detachedText, integerOf, PFloat, PHash, type Value } from '@pupcat/types'
import { assertUtf8 } from '../files/encoding.ts'

/** Ruby's limit. */
const MAX_DEPTH = 100

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }
const WORDS: readonly (readonly [string, Value])[] = [
  ['true', true],
  ['false', false],
  ['null', null],
]

const [QUOTE, COMMA, COLON, BACKSLASH, SLASH] = [0x22, 0x2c, 0x3a, 0x5c, 0x2f]
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d]
const END = -1

/** JSON that is nested more deeply than Ruby allows. */
export class JsonNestingError extends PuppetError {}

/** Ruby's `JSON.parse`: Integer and Float stay apart, keys keep their order, and comments are allowed. */
export function parseJson(source: Source): Value {
  return new JsonReader(source).read()
}

/** Reads JSON straight into values. Its errors quote none of the text, which may be secret. */
class JsonReader {
  private readonly text: string
  private at = 0
  private readonly number = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y
  private readonly comment = /\/\/.*\n|\/\*[\s\S]*?\*\//y

  constructor(private readonly source: Source) {
    this.text = source.text
  }

  read(): Value {
    const value = this.value(1)
    if (this.peek() !== END) this.fail('expected the end of the text')
    return value
  }

  private value(depth: number): Value {
    const first = this.peek()
    if (first === QUOTE) return this.string()
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) return this.scalar()
    if (depth > MAX_DEPTH) this.fail(`nesting of ${depth} is too deep`, JsonNestingError)
    this.at++
    return first === OPEN_OBJECT ? this.object(depth) : this.array(depth)
  }

  private object(depth: number): PHash {
    const hash = new PHash()
    if (this.take(CLOSE_OBJECT)) return hash
    do {
      if (this.peek() !== QUOTE) this.fail('expected a key in double quotes')
      const key = this.string()
      if (!this.take(COLON)) this.fail("expected ':' after the key")
      hash.set(key, this.value(depth + 1))
    } while (this.take(COMMA))
    return this.take(CLOSE_OBJECT) ? hash : this.fail("expected ',' or '}'")
  }

  private array(depth: number): Value[] {
    const items: Value[] = []
    if (this.take(CLOSE_ARRAY)) return items
    do items.push(this.value(depth + 1))
    while (this.take(COMMA))
    return this.take(CLOSE_ARRAY) ? items : this.fail("expected ',' or ']'")
  }

  private string(): string {
    const { text } = this
    const start = this.at + 1
    let escaped = false
    let end = start
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (!(code >= 0x20)) this.fail('this string is not closed on its line, or holds a control character')
      if (code !== BACKSLASH) continue
      escaped = true
      if (text.charCodeAt(end + 1) >= 0x20) end++
    }
    const raw = text.slice(start, end)
    const value = escaped
      ? raw.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex, other) => this.unescape(hex, other))
      : detachedText(raw)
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

  private take(character: number): boolean {
    if (this.peek() !== character) return false
    this.at++
    return true
  }

  /** The code of the next character that is neither white space nor in a comment. */
  private peek(): number {
    const { text, comment } = this
    for (let { at } = this; ; at++) {
      const code = at < text.length ? text.charCodeAt(at) : END
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) continue
      this.at = at
      if (code !== SLASH) return code
      comment.lastIndex = at
      if (!comment.test(text)) return code
      at = comment.lastIndex - 1
    }
  }

  private fail(cause: string, ErrorClass: typeof PuppetError = PuppetError): never {
    assertUtf8(this.source)
    const ended = this.at >= this.text.length ? ', but the text ends' : ''
    throw new ErrorClass('BAD_DATA', `Invalid JSON: ${cause}${ended}`, { place: new Place(this.source, this.at) })
  }
}
