import {
  codePointLength,
  escapeRegexp,
  expandReplacement,
  PHash,
  PRegexp,
  rubySplit,
  rubySubstitute,
  sliceCodePoints,
  type Value,
} from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { asInteger, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import type { Proc } from '../runtime/proc.ts'
import { send } from '../runtime/send.ts'
import { toText } from '../runtime/text.ts'
import { fetchOrDefault } from './hash.ts'
import { spanOf } from './range.ts'
import { forgetMatch, MatchData, offsetOf, positionOf, remember, search, searchable } from './regexp.ts'
import { searchBack } from './regexp-search.ts'

export function stringSearchMethods(): Methods<string> {
  return {
    plain: {
      '[] slice'(self, key) {
        if (key instanceof PRegexp) return search(this, key, self)?.match[0] ?? null
        return typeof key === 'string' ? (self.includes(key) ? key : null) : substring(self, key)
      },
      '[] slice/2'(self, first, second) {
        return first instanceof PRegexp
          ? (search(this, first, self)?.group(second) ?? null)
          : substring(self, first, second)
      },
      'include?': (self, part) => self.includes(asString(part)),
      '=~'(self, pattern) {
        if (pattern === null) return null
        return pattern instanceof PRegexp ? positionOf(search(this, pattern, self)) : decline('=~ with no pattern')
      },
      match(self, pattern) {
        return search(this, asRegexp(this, pattern), self)
      },
      'match?'(self, pattern) {
        return asRegexp(this, pattern).test(searchable(self))
      },
      'match/2'(self, pattern, position) {
        return send(this, asRegexp(this, pattern), 'match', [self, position])
      },
      'index/2'(self, pattern, start = 0) {
        const offset = offsetOf(self, start)
        if (!(pattern instanceof PRegexp))
          return offset === undefined ? null : positionAt(self, self.indexOf(asString(pattern), offset))
        if (offset === undefined) forgetMatch(this)
        return offset === undefined ? null : positionOf(search(this, pattern, self, offset))
      },
      'rindex/2'(self, pattern, end = self.length) {
        const offset = offsetOf(self, end) ?? (asInteger(end) < 0 ? -1 : self.length)
        if (pattern instanceof PRegexp) return positionOf(searchBack(this, pattern, self, offset))
        return offset < 0 ? null : positionAt(self, self.lastIndexOf(asString(pattern), offset))
      },
      partition(self, pattern) {
        if (!(pattern instanceof PRegexp))
          return around(self, self.indexOf(asPlainPattern(pattern)), asString(pattern)) ?? [self, '', '']
        const found = search(this, pattern, self)
        return found ? [found.before, found.match[0], found.after] : [self, '', '']
      },
      rpartition(self, pattern) {
        if (!(pattern instanceof PRegexp))
          return around(self, self.lastIndexOf(asPlainPattern(pattern)), asString(pattern)) ?? ['', '', self]
        const found = searchBack(this, pattern, self, self.length)
        return found ? [found.before, found.match[0], found.after] : ['', '', self]
      },
      'split/2': split,
      gsub(self, pattern) {
        return new Enumerator((block) => substitute(this, self, pattern, yielding(this, block), true))
      },
      scan(self, pattern) {
        const found: Value[] = []
        scan(this, self, pattern, (item) => found.push(item))
        return found
      },
      sub(self, pattern, replacement) {
        return substitute(this, self, pattern, replacerOf(this, replacement), false)
      },
      'gsub/2'(self, pattern, replacement) {
        return substitute(this, self, pattern, replacerOf(this, replacement), true)
      },
    },
    withBlock: {
      'split/2'(self, block, separator = null, limit = 0) {
        for (const field of split.call(this, self, separator, limit)) block.yield1(field)
        if (separator instanceof PRegexp) forgetMatch(this)
        return self
      },
      match(self, block, pattern) {
        return send(this, asRegexp(this, pattern), 'match', [self], block)
      },
      scan(self, block, pattern) {
        scan(this, self, pattern, (item) => block.yield1(item))
        return self
      },
      sub(self, block, pattern) {
        return substitute(this, self, pattern, yielding(this, block), false)
      },
      gsub(self, block, pattern) {
        return substitute(this, self, pattern, yielding(this, block), true)
      },
    },
    variadic: {
      'start_with?'(self, prefixes) {
        return prefixes.some((prefix) => {
          if (!(prefix instanceof PRegexp)) return self.startsWith(asString(prefix))
          const match = prefix.exec(searchable(self))
          return remember(this, match?.index === 0 ? match : null) !== null
        })
      },
      'end_with?': (self, suffixes) => suffixes.some((suffix) => self.endsWith(asString(suffix))),
    },
  }
}

type Replacer = (match: RegExpExecArray) => string

function asPattern(value: Value): string | PRegexp {
  return typeof value === 'string' || value instanceof PRegexp ? value : decline('a value in place of a pattern')
}

function asPlainPattern(value: Value): string {
  return typeof value === 'string' ? value : decline('this search with a pattern that is no string')
}

function asRegexp(frame: Frame, value: Value): PRegexp {
  const pattern = asPattern(value)
  return typeof pattern === 'string' ? frame.world.library.regexp(pattern) : pattern
}

function split(this: Frame, text: string, separator: Value = null, given: Value = 0): string[] {
  const limit = asInteger(given)
  if (separator instanceof PRegexp && limit !== 1) {
    // Ruby's last search fails, unless it stops early or takes the pattern for plain text.
    if (limit > 1 || separator.source.length < 2) forgetMatch(this)
    else remember(this, null)
  }
  return rubySplit(searchable(text), separator === null ? null : asPattern(separator), limit)
}

function substring(text: string, first: Value, length?: Value): Value {
  const span = spanOf(codePointLength(text), first, length)
  return span ? sliceCodePoints(text, span[0], span[0] + span[1]) : null
}

function positionAt(text: string, offset: number): Value {
  return offset < 0 ? null : codePointLength(text.slice(0, offset))
}

function around(text: string, offset: number, part: string): string[] | undefined {
  return offset < 0 ? undefined : [text.slice(0, offset), part, text.slice(offset + part.length)]
}

function replacerOf(frame: Frame, replacement: Value): Replacer {
  if (replacement instanceof PHash) return (match) => toText(frame, fetchOrDefault(replacement, match[0]))
  const text = asString(replacement)
  return text.includes('\\')
    ? (match) => orDecline('an invalid replacement', () => expandReplacement(text, match))
    : () => text
}

function yielding(frame: Frame, block: Proc): Replacer {
  return (match) => {
    remember(frame, match)
    return toText(frame, block.yield1(match[0]))
  }
}

/** Leaves the last match in `$~`. */
function substitute(frame: Frame, text: string, given: Value, replace: Replacer, all: boolean): string {
  const pattern = asPattern(given)
  const regexp = typeof pattern === 'string' ? frame.world.library.regexp(escapeRegexp(pattern)) : pattern
  let last: RegExpExecArray | null = null
  const replaceAndNote: Replacer = (match) => {
    last = match
    return replace(match)
  }
  const result = rubySubstitute(searchable(text), regexp, replaceAndNote, all)
  remember(frame, last)
  return result
}

function scan(frame: Frame, text: string, pattern: Value, visit: (item: Value) => void): void {
  const visitMatch: Replacer = (match) => {
    const data = new MatchData(match)
    frame.home.match = data
    visit(match.length > 1 ? data.groups().slice(1) : match[0])
    return ''
  }
  substitute(frame, text, pattern, visitMatch, true)
}
