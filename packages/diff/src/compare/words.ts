import type { ResourceChange } from './change.ts'

/** In lower case. An address or a version is one word. */
export function wordsOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/(?:[a-f0-9]{1,4}::?){3,7}[a-f0-9]{1,4}\b|[a-z0-9]+(?:[._-][a-z0-9]+)*/g))
}

/** The words that only one of two texts has. */
export function changedWords(before: string, after: string): Set<string> {
  const [old, now] = [wordsOf(before), wordsOf(after)]
  return new Set([...old, ...now].filter((word) => old.has(word) !== now.has(word)))
}

/** The words that a change is shown to bring or take away. */
export function wordsOfChange({ details }: ResourceChange): Set<string> {
  const side = (sign: string, value: 'before' | 'after'): string =>
    details.flatMap((detail) => detail.lines?.filter((line) => line.startsWith(sign)) ?? detail[value] ?? []).join('\n')
  return changedWords(side('-', 'before'), side('+', 'after'))
}
