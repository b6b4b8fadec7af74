import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'

/** The methods that take sets such as `a-z` or `^0-9`. */
export function characterSetMethods(): Methods<string> {
  return {
    plain: {
      tr: (self, from, to) => translate(self, asString(from), asString(to)),
      delete: (self, set) => translate(self, asString(set), ''),
      count: (self, set) => [...self].filter(membershipOf(set)).length,
      squeeze: (self) => squeeze(self, () => true),
      'squeeze/1': (self, set) => squeeze(self, membershipOf(set)),
    },
  }
}

function expand(set: string): string[] {
  if (/\\./s.test(set.replace(/\\[-\\^]/g, ''))) decline('a backslash before an ordinary character of a set')
  const characters: string[] = []
  for (const [, escaped, first, last, single] of set.matchAll(/\\([-\\^])(?!-.)|(?:\\(?=[-\\^]))?(.)-(.)|(.)/gsu)) {
    if (first === undefined || last === undefined) characters.push(escaped ?? single ?? '')
    else {
      const [from = 0, to = 0] = [first.codePointAt(0), last.codePointAt(0)]
      if (from > to || to - from > 0x1000) decline('this range of characters')
      for (let code = from; code <= to; code++) characters.push(String.fromCodePoint(code))
    }
  }
  return characters
}

function isNegated(set: string): boolean {
  return set.length > 1 && set.startsWith('^')
}

function membershipOf(given: Value): (character: string) => boolean {
  const set = asString(given)
  const members = new Set(expand(isNegated(set) ? set.slice(1) : set))
  return (character) => members.has(character) !== isNegated(set)
}

function translate(text: string, from: string, to: string): string {
  const replacements = expand(to)
  const last = replacements.at(-1) ?? ''
  if (isNegated(from)) {
    const isMember = membershipOf(from)
    return Array.from(text, (character) => (isMember(character) ? last : character)).join('')
  }
  const table = new Map(expand(from).map((character, index) => [character, replacements[index] ?? last]))
  return Array.from(text, (character) => table.get(character) ?? character).join('')
}

function squeeze(text: string, isMember: (character: string) => boolean): string {
  return text.replace(/(.)\1+/gsu, (run, character: string) => (isMember(character) ? character : run))
}
