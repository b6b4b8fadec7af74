import {
  codePointLength,
  escapeRegexp,
  isAscii,
  isValidText,
  PHash,
  PRegexp,
  sliceCodePoints,
  type Value,
} from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger, asName, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { EngineValue, symbolName } from '../runtime/objects.ts'
import { send } from '../runtime/send.ts'
import { asWhole } from './integer.ts'
import { spanOf } from './range.ts'

const OPTION_BITS = 'ixm'

export class MatchData extends EngineValue {
  constructor(readonly match: RegExpExecArray) {
    super()
  }

  get classRef(): string {
    return 'MatchData'
  }

  get before(): string {
    return this.match.input.slice(0, this.match.index)
  }

  get after(): string {
    return this.match.input.slice(this.match.index + this.match[0].length)
  }

  override equals(other: Value): boolean {
    return this === other || (other instanceof MatchData && decline('== of two matches'))
  }

  groups(): Value[] {
    return this.match.map((group) => group ?? null)
  }

  group(key: Value): Value {
    if (typeof key === 'number') return this.match.at(key) ?? null
    const { groups } = this.match
    const name = asName(key)
    return groups && name in groups ? (groups[name] ?? null) : decline('an unknown name of a group')
  }
}

/** Ruby refuses to match text that is not valid UTF-8, and matches binary strings by bytes. */
export function searchable(text: string): string {
  return isValidText(text) ? text : decline('a regular expression on bytes that are not UTF-8')
}

/** Searches, and sets `$~`. */
export function search(frame: Frame, regexp: PRegexp, text: string, from = 0): MatchData | null {
  return remember(frame, regexp.exec(searchable(text), from))
}

export function remember(frame: Frame, match: RegExpExecArray | null): MatchData | null {
  const data = match && new MatchData(match)
  frame.home.match = data
  return data
}

/** Where what Ruby leaves in `$~` depends on its version. */
export function forgetMatch(frame: Frame): void {
  frame.home.match = false
}

/** `$~`. */
export function lastMatch({ home }: Frame): MatchData | null {
  return home.match === null || home.match instanceof MatchData ? home.match : decline('$~ after this method')
}

/** The offset of a position that may count from the end; undefined outside the text. */
export function offsetOf(text: string, position: Value): number | undefined {
  if (position === 0) return 0
  const [start] = spanOf(codePointLength(text), asInteger(position), 0) ?? []
  return start === undefined ? undefined : sliceCodePoints(text, 0, start).length
}

export function positionOf(match: MatchData | null): Value {
  return match && codePointLength(match.before)
}

function optionBits({ flags }: PRegexp): number {
  return [...flags].reduce((bits, flag) => bits | (1 << OPTION_BITS.indexOf(flag)), 0)
}

function matchValue(frame: Frame, regexp: PRegexp, value: Value): MatchData | null {
  return value === null ? remember(frame, null) : search(frame, regexp, symbolName(value) ?? asString(value))
}

export function regexpDefinition(): Definition {
  const methods: Methods<PRegexp> = {
    plain: {
      '=~'(self, text) {
        return positionOf(matchValue(this, self, text))
      },
      match(self, text) {
        return matchValue(this, self, text)
      },
      'match?': (self, text) => text !== null && self.test(searchable(symbolName(text) ?? asString(text))),
      '==='(self, value) {
        return matchValue(this, self, typeof value === 'string' ? value : (symbolName(value) ?? null)) !== null
      },
      'match/2'(self, given, position) {
        const text = asName(given)
        return search(this, self, text, offsetOf(text, position) ?? decline('a match outside a string'))
      },
      options: (self) =>
        isAscii(self.source) && !/\\[upPx]/.test(self.source) ? optionBits(self) : decline('these options'),
      'casefold?': (self) => self.flags.includes('i'),
      source: (self) => self.source,
      to_s: (self) => self.toRubyString(),
      inspect: (self) => self.inspect(),
      names: (self) => [...self.groupNames],
    },
    withBlock: {
      match(self, block, text) {
        const match = matchValue(this, self, text)
        return match && block.yield1(match)
      },
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'new compile/2'(_, source, options = null) {
        if (source instanceof PRegexp && options === null) return source
        const bits = options === true ? 1 : options === null || options === false ? 0 : asWhole(options)
        const flags = [...OPTION_BITS].filter((_flag, index) => bits & (1 << index)).join('')
        return bits >= 0 && bits < 8 && !(source instanceof PRegexp)
          ? this.world.library.regexp(asString(source), flags)
          : decline('these options of a Regexp')
      },
      'escape quote': (_, text) => escapeRegexp(symbolName(text) ?? asString(text)),
      last_match() {
        return lastMatch(this)
      },
      'last_match/1'(_, key) {
        return lastMatch(this)?.group(key) ?? null
      },
    },
    variadic: {
      union(_, args) {
        const patterns = args.length === 1 && Array.isArray(args[0]) ? args[0] : args
        if (patterns.length === 1 && patterns[0] instanceof PRegexp) return patterns[0]
        const sources = patterns.map((part) =>
          part instanceof PRegexp ? part.toRubyString() : escapeRegexp(asName(part)),
        )
        return this.world.library.regexp(sources.length === 0 ? '(?!)' : sources.join('|'))
      },
    },
  }
  return {
    parent: 'Object',
    methods: [methods],
    statics: [statics],
    constants: { IGNORECASE: 1, EXTENDED: 2, MULTILINE: 4 },
  }
}

export function matchDataMethods(): Methods<MatchData> {
  return {
    plain: {
      '[]'(self, key) {
        return key instanceof EngineValue ? send(this, self.groups(), '[]', [key]) : self.group(key)
      },
      '[]/2'(self, start, length) {
        return send(this, self.groups(), '[]', [start, length])
      },
      to_a: (self) => self.groups(),
      captures: (self) => self.groups().slice(1),
      named_captures: (self) => new PHash(Object.keys(self.match.groups ?? {}).map((name) => [name, self.group(name)])),
      names: (self) => Object.keys(self.match.groups ?? {}),
      to_s: (self) => self.match[0],
      begin: (self, group) => (group === 0 ? codePointLength(self.before) : decline('the place of a group')),
      end: (self, group) =>
        group === 0 ? codePointLength(self.before + self.match[0]) : decline('the place of a group'),
      pre_match: (self) => self.before,
      post_match: (self) => self.after,
      string: (self) => self.match.input,
      'size length': (self) => self.match.length,
    },
    variadic: { values_at: (self, keys) => keys.map((key) => self.group(key)) },
  }
}
