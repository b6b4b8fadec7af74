import type { Source } from '@pupcat/diagnostics'
import { KEYWORDS, type Token } from '../lexer/tokens.ts'
import { EXPECTED, type Expectation } from './expected.ts'

interface Mistake {
  readonly source: Source
  /** The token that does not fit. */
  readonly token: Token
  readonly before: readonly Token[]
  readonly next: Token | undefined
  readonly expected: Expectation
}

/** Advice for the mistakes that people make most. */
export function syntaxHint(mistake: Mistake): string | undefined {
  return strayCharacterHint(mistake) ?? keywordHint(mistake) ?? punctuationHint(mistake)
}

function strayCharacterHint({ token }: Mistake): string | undefined {
  if (token.kind !== 'stray') return undefined
  if (token.value === '&') return "Write 'and' in place of '&&'."
  if (token.value === '\0') return 'The file looks like UTF-16. Save it as UTF-8.'
  if (/[\u2018\u2019\u201c\u201d`]/.test(token.value)) return `Strings take straight quotes: ' or ".`
  return 'Outside a string or comment, this character means nothing.'
}

function keywordHint({ token, before, next, expected }: Mistake): string | undefined {
  const previous = before.at(-1)
  if (token.kind === 'if' && previous?.kind === 'else') return "Write 'elsif' in place of 'else if'."
  const misspelt = before.find(
    ({ kind, value }, index) => kind === 'name' && /^el(?:se)?if$/.test(value) && before[index - 1]?.kind === '}',
  )
  if (misspelt) return `Write 'elsif' in place of '${misspelt.value}'.`
  if (token.kind === 'elsif' || token.kind === 'else') {
    if (previous?.kind === '}')
      return "'elsif' can follow only an 'if' block, and 'else' only an 'if' or 'unless' block."
  }
  if (token.kind === 'string' && expected === 'name') return 'Remove the quotes.'
  const keyword = token.kind === '=>' ? previous : next?.kind === '=>' || expected === 'name' ? token : undefined
  if (keyword && KEYWORDS.some((kind) => kind === keyword.kind) && !endsList(expected)) {
    return `'${keyword.value}' is a keyword. To use it as a string, quote it.`
  }
  return undefined
}

function punctuationHint({ source, token, before, next, expected }: Mistake): string | undefined {
  const previous = before.at(-1)
  if (token.kind === '|') {
    if (previous?.kind === 'text')
      return "A template's parameters must come before any text. Open their tag with '<%-'."
    if (next?.kind === '|' && next.start === token.end) return "Write 'or' in place of '||'."
    return 'A lambda can only follow a function call.'
  }
  if (token.kind === '=' && (expected === 'arrow' || expected === 'attributeArrow'))
    return "Write '=>' in place of '='."
  if (token.kind === '=' && expected === 'block') return "To compare, write '=='."
  if (token.kind === '=>' && before.at(-2)?.kind === ';')
    return "Separate attributes with ',': a ';' starts another resource."
  if (token.kind === 'listBracket' && previous?.kind === 'typeName') return "Remove the space before '['."
  if (expected === 'nextStatement') return "A ';' can only stand between two statements."
  if (previous && endsList(expected) && token.kind !== 'end' && !/^[)\]}]$/.test(token.kind)) {
    const line = source.lineAt(previous.end - 1)
    if (line < source.lineAt(token.start)) return `Is a comma missing at the end of line ${line}?`
  }
  return undefined
}

function endsList(expected: Expectation): boolean {
  return EXPECTED[expected].startsWith("','")
}
