import { parsePattern } from './parser.ts'
import type { PRegexp } from './regexp.ts'
import type { PatternNode } from './syntax-tree.ts'

const LETTERS = 'abcdefghijklmnopqrstuvwxyz'
const ALPHABET = `${LETTERS}1234567890${LETTERS.toUpperCase()}-_.:/@=+ !"#$%&'()*,;<>?[\\]^\`{|}~\t\n`
const LONGEST = 4096

/**
 * A short text that the pattern matches. Each `variant` picks other characters and alternatives. It heeds no
 * look-around or back-reference, so a variant may give none.
 */
export function exampleOf(pattern: PRegexp, variant = 0): string | undefined {
  const text = spell(parsePattern(pattern.source, pattern.flags, true).root, variant, false)
  return pattern.test(text) ? text : undefined
}

function spell(node: PatternNode, variant: number, isRepeated: boolean): string {
  switch (node.kind) {
    case 'test':
      return node.length === 0 ? '' : spellTest(node.source, node.length, variant, isRepeated)
    case 'sequence':
      return node.parts.map((part) => spell(part, variant, false)).join('')
    case 'choice': {
      const part = node.parts[variant % node.parts.length]
      return part ? spell(part, variant, false) : ''
    }
    case 'group':
    case 'atomic':
      return spell(node.body, variant, isRepeated)
    case 'repeat': {
      const once = spell(node.body, variant, true)
      const times = Math.max(node.min, Math.min(node.max, variant % 2))
      return once.length * times > LONGEST ? '' : once.repeat(times)
    }
    default:
      return ''
  }
}

function spellTest(source: string, length: number, variant: number, isRepeated: boolean): string {
  // Several characters in one test are a literal text.
  if (length > 1) return source
  const test = new RegExp(`^(?:${source})$`, 'u')
  const fitting = [...ALPHABET].filter((character) => test.test(character))
  // A lone `.` is mostly meant as a dot.
  if (!isRepeated && fitting.includes('.') && fitting.includes('~')) return '.'
  const plain = fitting.filter((character) => /[a-z\d]/.test(character))
  const choices = plain.length > 0 ? plain : fitting
  return choices[variant % choices.length] ?? ''
}
