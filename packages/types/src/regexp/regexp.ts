import { isAscii } from '../values/text.ts'
import { RichValue } from '../values/value.ts'
import { translateFully } from './full-translation.ts'
import { type Translation, translateQuickly } from './quick-translation.ts'
import { escapeSource } from './source-text.ts'

const FLAG_ORDER = ['m', 'i', 'x']
const NEEDS_UNICODE = /[\x80-\uffff]|\\(?:[pP]|u(?!00[0-7]|\{0*[0-7]?[\da-fA-F]\})|x[89a-fA-F][\da-fA-F])/

/** A regular expression with Ruby's syntax and meaning, translated on first use. Offsets count UTF-16 units. */
export class PRegexp extends RichValue {
  /** Some of `mix`, in that order. */
  readonly flags: string
  private forAscii: Translation | undefined = undefined
  private forUnicode: Translation | undefined = undefined
  private withIndices: Map<RegExp, RegExp> | undefined = undefined

  constructor(
    readonly source: string,
    flags = '',
  ) {
    super()
    this.flags = flags === '' ? flags : FLAG_ORDER.filter((flag) => flags.includes(flag)).join('')
  }

  get groupNames(): string[] {
    return this.asciiTranslation().groupNames
  }

  /** Throws if Ruby would refuse the pattern. */
  validate(): void {
    this.asciiTranslation()
  }

  test(text: string): boolean {
    const regexp = this.regexpFor(text)
    regexp.lastIndex = 0
    return regexp.test(text)
  }

  exec(text: string, from = 0): RegExpExecArray | null {
    const regexp = this.regexpFor(text)
    regexp.lastIndex = from
    return regexp.exec(text)
  }

  /** As `exec`, with the offsets of each group in `indices`. */
  execWithIndices(text: string, from = 0): RegExpExecArray | null {
    const plain = this.regexpFor(text)
    this.withIndices ??= new Map()
    let regexp = this.withIndices.get(plain)
    if (!regexp) {
      regexp = Reflect.construct(plain.constructor, [plain, `${plain.flags}d`]) as RegExp
      this.withIndices.set(plain, regexp)
    }
    regexp.lastIndex = from
    return regexp.exec(text)
  }

  /** The JavaScript regex to use on this text. It is global and shared: set `lastIndex` before each search. */
  regexpFor(text: string): RegExp {
    const translation = this.asciiTranslation()
    if (!translation.dependsOnText || isAscii(text)) return translation.regexp
    this.forUnicode ??= this.translate(false)
    return this.forUnicode.regexp
  }

  hashKey(): string {
    return `regexp:${this.flags}:${JSON.stringify(this.source)}`
  }

  /** The pattern with its flags inside, as Puppet shows it without slashes. */
  toPatternString(): string {
    return this.hasOptions() ? `(?${optionText(this.flags, ['i', 'm', 'x'])}:${this.source})` : this.source
  }

  toString(): string {
    return this.hasOptions() ? `/${this.toRubyString()}/` : this.inspect()
  }

  /** Ruby's `Regexp#to_s`, which merges options that span the whole pattern into its own. */
  toRubyString(): string {
    let { source, flags } = this
    for (;;) {
      const found = /^\(\?([mix]*)(?:-([mix]*))?(?:\)(.*)|:(.*)\))$/s.exec(source)
      if (!found) break
      const [, on = '', off = '', rest, enclosed] = found
      if (enclosed !== undefined && !isValidPattern(enclosed)) return withOptions(this.source, this.flags)
      flags = FLAG_ORDER.filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('')
      source = rest ?? enclosed ?? ''
      if (enclosed !== undefined) return withOptions(source, flags)
    }
    return source.startsWith('(?') ? withOptions(this.source, this.flags) : withOptions(source, flags)
  }

  inspect(): string {
    return `/${escapeSource(this.source)}/${this.flags}`
  }

  /** Ruby counts it as an option that a pattern needs UTF-8. */
  private hasOptions(): boolean {
    return this.flags !== '' || NEEDS_UNICODE.test(this.source.replaceAll('\\\\', ''))
  }

  private asciiTranslation(): Translation {
    this.forAscii ??= this.translate(true)
    return this.forAscii
  }

  private translate(asciiText: boolean): Translation {
    return translateQuickly(this.source, this.flags, asciiText) ?? translateFully(this.source, this.flags)
  }
}

function withOptions(source: string, flags: string): string {
  return `(?${optionText(flags, FLAG_ORDER)}:${escapeSource(source)})`
}

/** Such as `i-mx`. */
function optionText(flags: string, order: string[]): string {
  const on = order.filter((flag) => flags.includes(flag)).join('')
  const off = order.filter((flag) => !flags.includes(flag)).join('')
  return off === '' ? on : `${on}-${off}`
}

function isValidPattern(source: string): boolean {
  try {
    new PRegexp(source).validate()
    return true
  } catch {
    return false
  }
}
