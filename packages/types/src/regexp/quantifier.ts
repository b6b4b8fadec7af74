import type { PatternReader } from './pattern-reader.ts'
import type { PatternNode } from './syntax-tree.ts'

const MAX_REPEAT = 100_000

/** Applies the quantifier that comes next, if one does. */
export function readQuantifier(reader: PatternReader, body: PatternNode): PatternNode | undefined {
  const char = reader.peek()
  if (char === '{') return readInterval(reader, body)
  if (char !== '*' && char !== '+' && char !== '?') return undefined
  reader.position++
  const lazy = reader.skip('?')
  const repeat: PatternNode = {
    kind: 'repeat',
    body,
    min: char === '+' ? 1 : 0,
    max: char === '?' ? 1 : Infinity,
    lazy,
  }
  return !lazy && reader.skip('+') ? { kind: 'atomic', body: repeat } : repeat
}

/** After an interval `+` is one more quantifier, and so is `?` after `{n}`. */
function readInterval(reader: PatternReader, body: PatternNode): PatternNode | undefined {
  const [, first, second] = reader.match(/\{(?!,?\})(\d*)(?:,(\d*))?\}/y) ?? []
  if (first === undefined) return undefined
  const min = Number(first)
  if (min > MAX_REPEAT || Number(second) > MAX_REPEAT) throw reader.error('too big number for repeat range')
  const max = second === '' ? Infinity : Number(second ?? first)
  if (max < min) throw reader.error('upper is smaller than lower in repeat range')
  return { kind: 'repeat', body, min, max, lazy: second !== undefined && reader.skip('?') }
}
