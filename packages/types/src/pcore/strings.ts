import { puppetQuote } from '../format/quote.ts'
import { PRegexp } from '../regexp/regexp.ts'
import { rubyCompare } from '../values/compare.ts'
import { codePointLength } from '../values/text.ts'
import type { Value } from '../values/value.ts'
import { ANY_SIZE, IntegerType } from './numeric.ts'
import { PType, type TextStyle } from './type.ts'

export function isStringType(type: PType): type is StringType | EnumType | PatternType {
  return type instanceof StringType || type instanceof EnumType || type instanceof PatternType
}

/** Constrained by size or, where it was inferred or is a Struct's key, to one value. */
export class StringType extends PType {
  readonly size: IntegerType | null

  constructor(
    size: IntegerType | null = null,
    readonly value: string | null = null,
  ) {
    super('String')
    this.size = size === null ? null : size.asSize()
  }

  static exactly(value: string): StringType {
    return new StringType(null, value)
  }

  isInstance(value: Value): boolean {
    if (typeof value !== 'string') return false
    const size = this.size
    if (size === null) return this.value === null || value === this.value
    // A code point takes one or two units, which settles most cases without counting.
    if (value.length <= size.to && (value.length + 1) >> 1 >= size.from) return true
    return size.includes(codePointLength(value))
  }

  override covers(other: PType): boolean {
    if (!isStringType(other)) return false
    if (this.size !== null) return this.size.spans(lengthsOf(other))
    if (this.value === null) return true
    // Puppet does not look at which one value the Enum has.
    if (other instanceof EnumType) return other.values.length === 1 && !other.ignoresCase
    return other instanceof StringType && other.value === this.value
  }

  override generalize(): PType {
    return STRING
  }

  protected override argumentTexts(style: TextStyle): string[] {
    if (style.exact && this.value !== null) return [JSON.stringify(this.value)]
    return this.size?.rangeTexts() ?? []
  }
}

export const STRING: PType = new StringType()

/** The strings that a type holds, when it lists them. */
export function listedStrings(type: PType): readonly string[] {
  if (type instanceof EnumType) return type.values
  return type instanceof StringType && type.value !== null ? [type.value] : []
}

function lengthsOf(type: PType): IntegerType {
  const lengths = listedStrings(type).map((text) => IntegerType.exactly(codePointLength(text)))
  if (lengths.length > 0) return lengths.reduce((all, length) => all.union(length))
  return (type instanceof StringType && type.size) || ANY_SIZE
}

function foldAsciiCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
}

export class EnumType extends PType {
  /** Sorted, and without repeats. */
  readonly values: readonly string[]
  private readonly members: ReadonlySet<string>

  constructor(
    values: readonly string[] = [],
    readonly ignoresCase = false,
  ) {
    super('Enum')
    this.values = [...new Set(values)].sort((a, b) => rubyCompare(a, b) ?? 0)
    this.members = new Set(ignoresCase ? values.map(foldAsciiCase) : values)
  }

  isInstance(value: Value): boolean {
    if (typeof value !== 'string') return false
    return this.members.has(value) || (this.ignoresCase && this.members.has(foldAsciiCase(value)))
  }

  override covers(other: PType): boolean {
    if (this.values.length === 0) return isStringType(other)
    if (other instanceof EnumType && other.ignoresCase && !this.ignoresCase) return false
    return holdsListedStrings(this, other)
  }

  override generalize(): PType {
    return this.values.length === 0 ? STRING : new StringType(lengthsOf(this))
  }

  protected override argumentTexts(): string[] {
    const texts = this.values.map((value) => puppetQuote(value))
    return this.ignoresCase && texts.length > 0 ? [...texts, 'true'] : texts
  }
}

function holdsListedStrings(type: PType, other: PType): boolean {
  const strings = listedStrings(other)
  return strings.length > 0 && strings.every((text) => type.isInstance(text))
}

export class PatternType extends PType {
  readonly patterns: readonly PRegexp[]

  constructor(patterns: readonly PRegexp[] = []) {
    super('Pattern')
    this.patterns = [...new Map(patterns.map((pattern) => [pattern.hashKey(), pattern])).values()]
  }

  isInstance(value: Value): boolean {
    if (typeof value !== 'string') return false
    for (const pattern of this.patterns) if (pattern.test(value)) return true
    return this.patterns.length === 0
  }

  override covers(other: PType): boolean {
    if (this.patterns.length === 0) return isStringType(other)
    return other instanceof PatternType ? this.equals(other) : holdsListedStrings(this, other)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    const texts = this.patterns.map(String)
    return style.exact ? texts.sort() : texts
  }
}

export class RegexpType extends PType {
  constructor(readonly pattern: PRegexp | null = null) {
    super('Regexp')
  }

  isInstance(value: Value): boolean {
    return value instanceof PRegexp && (this.pattern === null || this.pattern.hashKey() === value.hashKey())
  }

  override covers(other: PType): boolean {
    return other instanceof RegexpType && (this.pattern === null || this.equals(other))
  }

  protected override argumentTexts(): string[] {
    return this.pattern === null ? [] : [this.pattern.toString()]
  }
}
