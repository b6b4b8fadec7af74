import { PuppetError } from '@pupcat/diagnostics'
import { PRegexp } from '../regexp/regexp.ts'
import { PHash } from '../values/hash.ts'
import { integerOf, PFloat } from '../values/numbers.ts'
import { DEFAULT, type Value } from '../values/value.ts'
import { coreType } from './core-types.ts'
import { parameterizeInDefinition } from './parameterize/parameterize.ts'
import { PType } from './type.ts'

const TOKEN =
  /=>|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\/(?:\\.|[^/\\])*\/|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|(?:(?:::)?\w+)+|\S/gs
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', s: ' ' }

/**
 * Reads a type as `text()` writes it, without the manifest parser: for built-in signatures and rich data.
 * `resolveName` supplies the types that are not core ones.
 */
export function coreTypeFromText(text: string, resolveName?: (name: string) => PType | undefined): PType {
  const reader = new LiteralReader(text, resolveName)
  const type = reader.readAll()
  if (type instanceof PType) return type
  throw reader.invalid()
}

/** Reads any literal made of core types, strings, numbers, arrays and hashes. */
export function literalFromText(text: string): Value {
  return new LiteralReader(text, undefined).readAll()
}

class LiteralReader {
  private readonly tokens: readonly string[]
  private at: number

  constructor(
    private readonly text: string,
    private readonly resolveName: ((name: string) => PType | undefined) | undefined,
  ) {
    this.tokens = text.match(TOKEN) ?? []
    this.at = 0
  }

  readAll(): Value {
    const value = this.value()
    if (this.at < this.tokens.length) throw this.invalid()
    return value
  }

  invalid(): PuppetError {
    return new PuppetError('SYNTAX', `The expression <${this.text}> is not a valid type specification.`)
  }

  private skip(token: string): boolean {
    const isThere = this.tokens[this.at] === token
    if (isThere) this.at++
    return isThere
  }

  private list<T>(close: string, item: () => T): T[] {
    const items: T[] = []
    while (!this.skip(close)) {
      items.push(item())
      if (!this.skip(',') && this.tokens[this.at] !== close) throw this.invalid()
    }
    return items
  }

  private entry(): [Value, Value] {
    const key = this.value()
    if (!this.skip('=>')) throw this.invalid()
    return [key, this.value()]
  }

  /** As in a manifest, entries without braces make a hash. */
  private values(): Value[] {
    const values: Value[] = []
    let bare: PHash | undefined
    this.list(']', () => {
      const value = this.value()
      if (!this.skip('=>')) return values.push(value)
      if (bare === undefined || values.at(-1) !== bare) {
        bare = new PHash()
        values.push(bare)
      }
      return bare.set(value, this.value())
    })
    return values
  }

  private value(): Value {
    const token = this.tokens[this.at++] ?? ''
    if (token === '[') return this.values()
    if (token === '{') return new PHash(this.list('}', () => this.entry()))
    if (/^(?:::)?[A-Z]/.test(token)) return this.type(token)
    if (/^-?\d/.test(token)) return /[.e]/.test(token) ? new PFloat(Number(token)) : integerOf(BigInt(token))
    if (/^[a-z_]/.test(token)) return wordValue(token)
    if (token.length < 2 || token === '=>') throw this.invalid()
    const body = token.slice(1, -1)
    if (token[0] === '/') return new PRegexp(body.replace(/\\./gs, (pair) => (pair === '\\/' ? '/' : pair)))
    return token[0] === "'" ? body.replace(/\\([\\'])/g, '$1') : unescapeDoubleQuoted(body)
  }

  private type(name: string): PType {
    const base = coreType(name) ?? this.resolveName?.(name)
    if (base === undefined) throw new PuppetError('UNKNOWN_TYPE', `Unknown type <${name}>`)
    return this.skip('[') ? parameterizeInDefinition(base, this.values()) : base
  }
}

function wordValue(word: string): Value {
  if (word === 'true' || word === 'false') return word === 'true'
  if (word === 'undef') return null
  return word === 'default' ? DEFAULT : word
}

function unescapeDoubleQuoted(body: string): string {
  return body.replace(/\\(?:u\{([\da-fA-F]{1,6})\}|([nrts"'$\\]))/g, (_, code: string | undefined, char: string) =>
    code === undefined ? (CONTROL_CHARACTERS[char] ?? char) : String.fromCodePoint(Number.parseInt(code, 16)),
  )
}
