import { codePointLength, PRegexp, sliceCodePoints, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asInteger, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Methods, Variadic } from '../runtime/method.ts'
import { send } from '../runtime/send.ts'
import { StringCell } from '../runtime/string-cell.ts'
import { characterFor, releaseBuffer } from '../stdlib/binary-buffer.ts'
import { reinterpret } from '../stdlib/encoding.ts'
import { spanOf } from './range.ts'
import { search } from './regexp.ts'

const NIL_WHEN_SAME =
  'upcase downcase capitalize swapcase strip lstrip rstrip chomp chop squeeze delete delete_prefix delete_suffix tr'

/** The methods of String that change it in place. */
export function stringCellMethods(): Methods<StringCell> {
  const inPlace = (names: string, hasChanged: (frame: Frame, before: string, after: string) => boolean) =>
    names.split(' ').map((name): [string, Variadic<StringCell>] => [
      `${name}!`,
      function (self, args, block) {
        self.checkFrozen()
        const text = asString(send(this, self.text, name, args, block))
        return hasChanged(this, self.text, text) ? self.change(text) : null
      },
    ])
  return {
    plain: {
      '<<': (self, other) => self.append(appendable(self, other)),
      'to_s to_str itself': (self) => self,
      '+@': (self) => (self.isFrozen ? new StringCell(self.text) : self),
      clone: (self) => (self.isFrozen || self.isShared ? self.share() : new StringCell(self.text)),
      freeze(self) {
        self.isFrozen = true
        self.share()
        return self
      },
      'frozen?': (self) => self.isFrozen || (self.isShared && decline('frozen?')),
      replace(self, other) {
        releaseBuffer(self)
        return self.change(asString(other))
      },
      clear: (self) => self.change(''),
      force_encoding(self, encoding) {
        return self.change(reinterpret(this.world, releaseBuffer(self), encoding))
      },
      insert(self, index, other) {
        const at = asInteger(index)
        return splice(this, self, at === -1 ? codePointLength(self.text) : at < 0 ? at + 1 : at, 0, other)
      },
      '[]='(self, key, other) {
        splice(this, self, key, undefined, other)
        return other
      },
      '[]=/3'(self, start, length, other) {
        splice(this, self, start, length, other)
        return other
      },
    },
    variadic: {
      ...Object.fromEntries([
        ...inPlace(NIL_WHEN_SAME, (_, before, after) => before !== after),
        ...inPlace('sub gsub', (frame) => frame.home.match !== null),
        ...inPlace('reverse succ next encode scrub unicode_normalize', () => true),
      ]),
      concat: (self, others) => self.append(others.map((other) => appendable(self, other)).join('')),
      prepend: (self, others) => self.change(others.map(asString).join('') + self.text),
      'slice!'(self, args) {
        self.checkFrozen()
        const removed = send(this, self.text, 'slice', args)
        if (removed !== null) splice(this, self, args[0] ?? null, args[1], '')
        return removed
      },
    },
  }
}

function appendable(cell: StringCell, value: Value): string {
  return typeof value === 'number' ? characterFor(cell, value) : asString(value)
}

function splice(frame: Frame, self: StringCell, key: Value, length: Value | undefined, given: Value): StringCell {
  const { text } = self
  const inserted = asString(given)
  if (length === undefined && typeof key === 'string' && text.includes(key))
    return self.change(text.replace(key, () => inserted))
  if (length === undefined && key instanceof PRegexp) {
    const found = search(frame, key, text) ?? decline('a change at a pattern that does not match')
    return self.change(found.before + inserted + found.after)
  }
  const isIndex = typeof key !== 'string' && !(key instanceof PRegexp)
  const [start, count] = (isIndex && spanOf(codePointLength(text), key, length)) || decline('a change outside a string')
  return self.change(sliceCodePoints(text, 0, start) + inserted + sliceCodePoints(text, start + count))
}
