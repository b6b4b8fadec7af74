import { isAbsolute } from 'node:path'
import { type Limits, limitError, Place, PuppetError, type Source } from '@pupcat/diagnostics'
import { integerOf, PFloat, type Value } from '@pupcat/types'

/** One piece of a value. Pieces that stand side by side are joined. */
export type Piece =
  | { readonly kind: 'scalar'; readonly value: Value; readonly text: string }
  | { readonly kind: 'space'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Written[] }
  | { readonly kind: 'object'; readonly fields: readonly Field[] }
  | { readonly kind: 'reference'; readonly paths: readonly (readonly string[])[]; readonly optional: boolean }

export interface Written {
  readonly place: Place
  readonly pieces: readonly Piece[]
}

export interface Field {
  readonly place: Place
  readonly key: string
  readonly value: Written
}

/** Reads a file that `include file(...)` names. Undefined when there is none. */
export type IncludeReader = (path: string) => Source | undefined

/** How a file came to be read: the key that it is included under, and the files that lead to it. */
interface Inclusion {
  readonly under: readonly string[]
  readonly from: readonly Source[]
}

const INCLUDE = /include\s+/y
const INCLUDE_KIND = /\w+\(/y
const GAP = /(?:[\s\uFEFF]+|(?:#|\/\/).*)*/y
const LINE_GAP = /[^\S\n]*(?:(?:#|\/\/).*)?/y
const SPACE = /[^\S\n]+/y
const UNQUOTED = /(?:[^\s$"{}[\]:=,+#`^?!@*&\\/]+|\/(?!\/))+/y
const NUMBER = /-?(?:\d+\.?\d*(?:[eE][-+]?\d+)?)(?![\d.eE+-])/y
const WORD = /true|false|null/y
const QUOTED = /"""[\s\S]*?"""+|"(?:[^"\\\n]|\\.)*"/y
const WORDS: Readonly<Record<string, Value>> = { true: true, false: false, null: null }

export function hoconError(place: Place, cause: string): PuppetError {
  return new PuppetError('BAD_DATA', `Invalid HOCON: ${cause}`, { place })
}

/** Reads HOCON's syntax. `a.b = 1` comes out as `a { b = 1 }`, and `a += 1` as `a = ${?a} [1]`. */
export class HoconParser {
  private readonly text: string
  private at = 0
  private depth = 0

  constructor(
    private readonly source: Source,
    private readonly limits: Limits,
    private readonly readInclude: IncludeReader,
    private readonly inclusion: Inclusion = { under: [], from: [] },
  ) {
    this.text = source.text
  }

  read(): readonly Field[] {
    this.take(GAP)
    const fields = this.skip('{') ? this.fields([], '}') : this.fields([], undefined)
    this.take(GAP)
    return this.at < this.text.length ? this.fail('expected the end of the text') : fields
  }

  private fields(parent: readonly string[], close: string | undefined): Field[] {
    return this.list(close, () => (this.take(INCLUDE) ? this.include(parent) : [this.field(parent)])).flat()
  }

  /** Elements are parted by commas or line ends. */
  private list<T>(close: string | undefined, element: () => T): T[] {
    if (++this.depth > this.limits.nesting) {
      throw limitError(this.limits, 'nesting', 'The HOCON is nested too deeply', this.here())
    }
    const elements: T[] = []
    for (this.take(GAP); this.text[this.at] !== close; this.take(GAP)) {
      if (this.at >= this.text.length) this.fail(`expected '${close}', but the text ends`)
      elements.push(element())
      const endsLine = this.take(GAP)?.includes('\n')
      if (!this.skip(',') && !endsLine && this.text[this.at] !== close) this.fail('expected a comma or a new line')
    }
    if (close) this.at++
    this.depth--
    return elements
  }

  /** Puppet parses a data file's text without its name, so a plain `include "name"` never finds anything. */
  private include(parent: readonly string[]): readonly Field[] {
    const place = this.here()
    const kind = this.take(INCLUDE_KIND)
    this.take(GAP)
    const name = this.quoted() ?? this.fail('expected a name in double quotes')
    if (kind === undefined && !URL.canParse(name)) return []
    if (kind !== 'file(' || !isAbsolute(name)) {
      throw new PuppetError('UNSUPPORTED', "HOCON's include is supported only as file() with an absolute path", {
        place,
      })
    }
    this.take(GAP)
    if (!this.skip(')')) this.fail("expected ')'")
    const inclusion = { under: [...this.inclusion.under, ...parent], from: [...this.inclusion.from, this.source] }
    return (/\.(?:conf|json)$/.test(name) ? [name] : [`${name}.json`, `${name}.conf`]).flatMap((path) => {
      if (inclusion.from.some(({ file }) => file === path)) throw hoconError(place, `${path} includes itself`)
      const source = this.readInclude(path)
      return source ? new HoconParser(source, this.limits, this.readInclude, inclusion).read() : []
    })
  }

  /** In an included file, a path is tried under the including key, and then from the root. */
  private reference(path: readonly string[], optional: boolean): Piece {
    const { under } = this.inclusion
    return { kind: 'reference', paths: under.length > 0 ? [[...under, ...path], path] : [path], optional }
  }

  private field(parent: readonly string[]): Field {
    const place = this.here()
    const keys = this.path()
    const path = [...parent, ...keys]
    this.take(GAP)
    const appends = this.skip('+=')
    if (!appends && this.text[this.at] !== '{' && !this.skip(':') && !this.skip('='))
      this.fail("expected ':', '=' or '{' after the key")
    this.take(GAP)
    let value = this.value(path)
    if (appends) value = { place, pieces: [this.reference(path, true), { kind: 'array', items: [value] }] }
    const [key = '', ...inner] = keys
    for (const name of inner.reverse())
      value = { place, pieces: [{ kind: 'object', fields: [{ place, key: name, value }] }] }
    return { place, key, value }
  }

  private path(): string[] {
    const keys: (string | undefined)[] = [undefined]
    for (let space = ''; ; space = this.take(SPACE) ?? '') {
      const quoted = this.quoted()
      const parts = quoted === undefined ? this.take(UNQUOTED)?.split('.') : [quoted]
      if (!parts) break
      const [first = '', ...rest] = parts
      const joined = (keys.pop() ?? '') + space + first
      keys.push(quoted === undefined ? joined || undefined : joined, ...rest.map((part) => part || undefined))
    }
    if (keys.length > this.limits.nesting) this.fail('this key has too many parts')
    return keys.map((key) => key ?? this.fail('expected a key; put one with colons or other signs in double quotes'))
  }

  private value(path: readonly string[]): Written {
    const place = this.here()
    const pieces: Piece[] = []
    for (let piece = this.piece(path); piece; piece = this.piece(path)) pieces.push(piece)
    if (pieces.at(-1)?.kind === 'space') pieces.pop()
    if (pieces.length === 0) this.fail('expected a value')
    this.take(LINE_GAP)
    return { place, pieces }
  }

  private piece(path: readonly string[]): Piece | undefined {
    if (this.skip('{')) return { kind: 'object', fields: this.fields(path, '}') }
    if (this.skip('[')) return { kind: 'array', items: this.list(']', () => this.value(path)) }
    if (this.skip('${')) {
      const optional = this.skip('?')
      this.take(SPACE)
      const target = this.path()
      return this.skip('}') ? this.reference(target, optional) : this.fail("expected '}'")
    }
    const space = this.take(SPACE)
    if (space) return { kind: 'space', text: space }
    const number = this.take(NUMBER)
    if (number) return { kind: 'scalar', value: numberOf(number), text: number }
    const word = this.take(WORD)
    if (word) return { kind: 'scalar', value: WORDS[word] ?? null, text: word }
    const text = this.quoted() ?? this.take(UNQUOTED)
    return text === undefined ? undefined : { kind: 'scalar', value: text, text }
  }

  private quoted(): string | undefined {
    const { at } = this
    if (this.text[at] !== '"') return undefined
    const written = this.take(QUOTED) ?? this.fail('this string is never closed')
    if (written.startsWith('"""')) return written.slice(3, -3)
    try {
      return JSON.parse(written)
    } catch {
      throw hoconError(new Place(this.source, at), 'this string has an unknown escape or a control character')
    }
  }

  private skip(token: string): boolean {
    if (!this.text.startsWith(token, this.at)) return false
    this.at += token.length
    return true
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const text = pattern.exec(this.text)?.[0]
    this.at += text?.length ?? 0
    return text
  }

  private here(): Place {
    return new Place(this.source, this.at)
  }

  private fail(cause: string): never {
    throw hoconError(this.here(), cause)
  }
}

/** A whole number is an Integer, however it is written, and octal after a zero. */
function numberOf(text: string): Value {
  if (/^-?0[0-7]+$/.test(text)) return Number.parseInt(text, 8)
  if (/^-?\d+$/.test(text)) return integerOf(BigInt(text))
  const value = Number(text)
  return Number.isInteger(value) ? integerOf(BigInt(value)) : new PFloat(value)
}
