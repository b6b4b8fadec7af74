import {
  capitalize,
  codePointLength,
  compareBytes,
  downcase,
  inspectString,
  isAscii,
  lstrip,
  PFloat,
  PHash,
  parseRubyInteger,
  rstrip,
  sliceCodePoints,
  strip,
  upcase,
  type Value,
} from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asCount, asInteger, asOptions, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy, symbol } from '../runtime/objects.ts'
import type { Proc } from '../runtime/proc.ts'
import { inspect } from '../runtime/text.ts'
import { emptyBinaryString } from '../stdlib/binary-buffer.ts'
import { format } from './format.ts'
import { Range } from './range.ts'
import { searchable } from './regexp.ts'
import { successor } from './string-successor.ts'

const RADIX_PREFIXES: Readonly<Record<number, string>> = { 2: '0b', 8: '0o', 10: '0d', 16: '0x' }

export function stringMethods(): Methods<string> {
  return {
    plain: {
      'to_s to_str +@ -@': (self) => self,
      'to_sym intern': symbol,
      inspect(self) {
        return inspect(this, self)
      },
      'length size': codePointLength,
      'empty?': (self) => self === '',
      '+'(self, other) {
        this.world.checkSize(self.length)
        return self + asString(other)
      },
      '*'(self, times) {
        this.world.checkSize(self.length * asCount(times))
        return self.repeat(asCount(times))
      },
      '%'(self, args) {
        return format(this, self, Array.isArray(args) ? args : [args])
      },
      upcase,
      downcase,
      capitalize,
      swapcase: (self) => asAscii(self).replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 32)),
      strip,
      lstrip,
      rstrip,
      'chomp/1': chomp,
      chop: (self) => (self.endsWith('\r\n') ? self.slice(0, -2) : self.replace(/.$/su, '')),
      chr: (self) => sliceCodePoints(self, 0, 1),
      ord: (self) => searchable(self).codePointAt(0) ?? decline('ord of an empty string'),
      reverse: (self) => [...self].reverse().join(''),
      'succ next': successor,
      delete_prefix: (self, prefix) => (self.startsWith(asString(prefix)) ? self.slice(asString(prefix).length) : self),
      delete_suffix: (self, suffix) => withoutSuffix(self, asString(suffix)),
      casecmp: (self, other) => (typeof other === 'string' ? compareBytes(foldAscii(self), foldAscii(other)) : null),
      'casecmp?': (self, other) =>
        typeof other === 'string' ? foldAscii(asAscii(self)) === foldAscii(asAscii(other)) : null,
      'ljust/2': justify(() => 0),
      'rjust/2': justify((missing) => missing),
      'center/2': justify((missing) => missing >> 1),
      chars: (self) => [...self],
      'lines/2': lines,
      dump: (self) =>
        inspectString(asAscii(self)).replace(/\\(?:u00(..)|.)/g, (kept, byte) => (byte ? `\\x${byte}` : kept)),
      codepoints: (self) => Array.from(searchable(self), (character) => character.codePointAt(0) ?? 0),
      'to_i/1': (self, radix = 10) => leadingInteger(self, asInteger(radix)),
      hex: (self) => leadingInteger(self, 16),
      oct: (self) => (/^\s*[-+]?0[xbd]/i.test(self) ? decline('oct with a prefix') : leadingInteger(self, 8)),
      to_f: leadingFloat,
    },
    withBlock: {
      chars: (self, block) => visit(self, [...self], block),
      'lines/2': (self, block, first = '\n', second = null) => visit(self, lines(self, first, second), block),
    },
    iterators: {
      each_char: (self, block) => visit(self, [...self], block),
      'each_line/2': (self, block, first = '\n', second = null) => visit(self, lines(self, first, second), block),
      'upto/2'(self, block, last, excludesEnd = false) {
        return visit(self, new Range(self, asString(last), isTruthy(excludesEnd)).items(this), block)
      },
    },
  }
}

export function stringStatics(): Methods<Value> {
  return {
    plain: {
      new(self) {
        return self === this.world.library.resolve('String')
          ? emptyBinaryString(this.world)
          : decline('a subclass of String')
      },
      'new/1'(self, text) {
        return self === this.world.library.resolve('String') ? asString(text) : decline('a subclass of String')
      },
    },
  }
}

function asAscii(text: string): string {
  return isAscii(text) ? text : decline('this method on text that is not ASCII')
}

function foldAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
}

function visit(self: string, items: Iterable<Value>, block: Proc): string {
  for (const item of items) block.yield1(item)
  return self
}

function lines(text: string, first: Value = '\n', second: Value = null): string[] {
  const options = first instanceof PHash ? first : second
  const separator = first instanceof PHash ? '\n' : asString(first ?? '') || decline('lines with no separator')
  const chomps = options !== null && isTruthy(asOptions(options, 'chomp').chomp ?? null)
  const parts = text.split(separator)
  const last = parts.pop()
  const ended = parts.map((part) =>
    !chomps ? part + separator : separator === '\n' ? withoutSuffix(part, '\r') : part,
  )
  return last ? [...ended, last] : ended
}

function withoutSuffix(text: string, suffix: string): string {
  return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text
}

function chomp(self: string, given: Value = '\n'): string {
  if (given === null) return self
  const suffix = asString(given)
  if (suffix === '\n') return withoutSuffix(withoutSuffix(self, '\n'), '\r')
  return suffix === '' ? self.replace(/(?:\r?\n)+$/, '') : withoutSuffix(self, suffix)
}

function justify(onLeft: (missing: number) => number): (this: Frame, self: string, width: Value, pad: Value) => string {
  return function (self, width, given = ' ') {
    const pad = asString(given) || decline('padding with nothing')
    const missing = Math.max(0, asInteger(width) - codePointLength(self))
    this.world.checkSize(missing)
    const fill = (count: number): string => sliceCodePoints(pad.repeat(count), 0, count)
    return fill(onLeft(missing)) + self + fill(missing - onLeft(missing))
  }
}

function leadingInteger(text: string, radix: number): Value {
  if (radix === 10 && /^\d{1,15}$/.test(text)) return Number(text)
  if (radix < 2 || radix > 36) decline('an invalid radix')
  const digit = `[${'0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)}]`
  const pattern = new RegExp(`^[\\t-\\r ]*([-+]?)(?:${RADIX_PREFIXES[radix] ?? ''})?(${digit}+(?:_${digit}+)*)`, 'i')
  const [, sign, digits] = pattern.exec(text) ?? []
  // The leading zeros keep digits such as "0b" from being read as a prefix.
  return digits === undefined ? 0 : (parseRubyInteger(`${sign}00${digits}`, radix) ?? 0)
}

function leadingFloat(text: string): PFloat {
  if (/^\s*[-+]0x/i.test(text)) decline('to_f of hexadecimal digits')
  const digits = /^[\t-\r ]*([-+]?(?:\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?|\.\d+(?:_\d+)*)(?:e[-+]?\d+(?:_\d+)*)?)/i.exec(
    text,
  )?.[1]
  return new PFloat(Number(digits?.replaceAll('_', '') ?? 0))
}
