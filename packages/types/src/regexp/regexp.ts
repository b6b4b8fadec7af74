import { isAscii } from '../values/text.ts'
import { RichValue } from '../values/value.ts'
import { Matcher } from './matcher.ts'
import { nativeSource } from './native.ts'
import { parsePattern } from './parser.ts'
import { escapeSource } from './source-text.ts'

const FLAG_ORDER = ['m', 'i', 'x']
const NEEDS_UNICODE = /[\x80-\uffff]|\\(?:[pP]|u(?!00[0-7]|\{0*[0-7]?[\da-fA-F]\})|x[89a-fA-F][\da-fA-F])/

/** A regular expression with Ruby's syntax and meaning, translated on first use. Offsets count UTF-16 units. */
export class PRegexp extends RichValue {
  /** Some of `mix`, in that order. */
  readonly flags: string
  private rubyString: string | undefined = undefined
  private forAscii: Matcher | undefined = undefined
  private forUnicode: Matcher | undefined = undefined

  constructor(
    readonly source: string,
    flags = '',
  ) {
    super()
    this.flags = flags === '' ? flags : FLAG_ORDER.filter((flag) => flags.includes(flag)).join('')
  }

  get groupNames(): string[] {
    return [...this.matcherFor('').pattern.groups.names.keys()]
  }

  /** Throws if Ruby would refuse the pattern. */
  validate(): void {
    this.matcherFor('')
  }

  test(text: string): boolean {
    return this.matcherFor(text).test(text)
  }

  exec(text: string, from = 0): RegExpExecArray | null {
    return this.matcherFor(text).exec(text, from)
  }

  /** A pattern for JavaScript, with the flag `u` alone, that accepts the same strings; undefined if there is none. */
  toJavaScriptSource(): string | undefined {
    return nativeSource(parsePattern(this.source, this.flags, false).root)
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
    this.rubyString ??= this.spellForRuby()
    return this.rubyString
  }

  private spellForRuby(): string {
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

  private matcherFor(text: string): Matcher {
    this.forAscii ??= new Matcher(parsePattern(this.source, this.flags, true))
    if (!this.forAscii.pattern.dependsOnText || isAscii(text)) return this.forAscii
    this.forUnicode ??= new Matcher(parsePattern(this.source, this.flags, false))
    return this.forUnicode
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
