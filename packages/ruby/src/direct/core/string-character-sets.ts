import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'

/** The methods that take sets such as `a-z` or `^0-9`. */
export function characterSetMethods(): Methods<string> {
  return {
    plain: {
      tr: (self, from, to) => translate(self, asString(from), asString(to)),
      tr_s: (self, from, to) => translate(self, asString(from), asString(to), true),
    },
    variadic: {
      delete: (self, sets) => charactersIn(self, sets, false).join(''),
      count: (self, sets) => charactersIn(self, sets, true).length,
      squeeze: (self, sets) => squeeze(self, membershipOfAll(sets)),
    },
  }
}

function membershipOfAll(sets: readonly Value[]): (character: string) => boolean {
  const tests = sets.map(membershipOf)
  return (character) => tests.every((isMember) => isMember(character))
}

function charactersIn(text: string, sets: readonly Value[], isWanted: boolean): string[] {
  const isMember = sets.length > 0 ? membershipOfAll(sets) : decline('a call that names no characters')
  return [...text].filter((character) => isMember(character) === isWanted)
}

/** A backslash escapes the next character, except at the end of a range. */
function expand(set: string): string[] {
  const characters: string[] = []
  for (const [, first = '', last] of set.matchAll(/\\?(.)(?:-(.))?/gsu)) {
    const [from = 0, to = from] = [first.codePointAt(0), last?.codePointAt(0)]
    // Ruby gets a range of one character wrong.
    if (first === last || from > to || to - from > 0x1000) decline('this range of characters')
    for (let code = from; code <= to; code++) characters.push(String.fromCodePoint(code))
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

function translate(text: string, from: string, to: string, squeezes = false): string {
  const replacements = expand(to)
  const last = replacements.at(-1) ?? ''
  const isMember = membershipOf(from)
  const table = new Map(isNegated(from) ? [] : expand(from).map((member, index) => [member, replacements[index]]))
  let previous: string | undefined
  return Array.from(text, (character) => {
    const replacement = isMember(character) ? (table.get(character) ?? last) : undefined
    const repeats = squeezes && replacement === previous
    previous = replacement
    return replacement === undefined ? character : repeats ? '' : replacement
  }).join('')
}

function squeeze(text: string, isMember: (character: string) => boolean): string {
  return text.replace(/(.)\1+/gsu, (run, character: string) => (isMember(character) ? character : run))
}
