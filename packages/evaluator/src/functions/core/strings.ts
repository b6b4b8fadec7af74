import { flatten } from '@pupcat/catalog'
import { capitalize, downcase, lstrip, PHash, rstrip, sprintf, strip, upcase, type Value } from '@pupcat/types'
import { defineFunctions, type FunctionTable, type Overload, on } from '../builtin.ts'
import { through } from './blocks.ts'
import { legacyFunction, stringArgument } from './legacy.ts'
import { scanf } from './scanf.ts'
import { listOf } from './walk.ts'

type Change = (text: string) => string

export const STRING_FUNCTIONS: FunctionTable = {
  ...defineFunctions({
    upcase: () => changingDeeply(upcase),
    downcase: () => changingDeeply(downcase),
    capitalize: () => changingEach(capitalize),
    camelcase: () => changingEach((text) => text.split('_').map(capitalize).join('')),
    chomp: () => changingEach((text) => text.replace(/(?:\r?\n|\r)$/, '')),
    chop: () => changingEach((text) => text.replace(/(?:\r\n|.)$/su, '')),
    strip: () => changingEach(strip),
    lstrip: () => changingEach(lstrip),
    rstrip: () => changingEach(rstrip),

    scanf: () => [
      on(['String $data', 'String $format', 'Callable &block?'], ([text, format], block, scope) =>
        through(
          block,
          scanf(text, format, (source) => scope.compilation.regexp(source, 'm')),
        ),
      ),
    ],
  }),

  sprintf: legacyFunction('sprintf', { atLeast: 1 }, ([format, ...args]) =>
    sprintf(stringArgument('sprintf', format), args),
  ),

  shellquote: legacyFunction('shellquote', { atLeast: 0 }, (args) =>
    flatten(args)
      .map((word) => quoteForShell(stringArgument('shellquote', word)))
      .join(' '),
  ),
}

/** Overloads that change a string, or each string of an iterable, and leave numbers alone. */
function changingEach(change: Change): Overload[] {
  return [
    on(['Numeric $arg'], ([number]) => number),
    on(['String $arg'], ([text]) => change(text)),
    on(['Iterable[Variant[String, Numeric]] $arg'], ([items], _, scope) =>
      listOf(items, scope).map((item) => (typeof item === 'string' ? change(item) : item)),
    ),
  ]
}

/** Overloads that change every string at any depth, hash keys included. */
function changingDeeply(change: Change): Overload[] {
  const aliases = { StringData: 'Variant[String, Numeric, Array[StringData], Hash[StringData, StringData]]' }
  const changeAll = (value: Value): Value => {
    if (typeof value === 'string') return change(value)
    if (Array.isArray(value)) return value.map(changeAll)
    if (!(value instanceof PHash)) return value
    return new PHash(Array.from(value.entries(), ([key, item]) => [changeAll(key), changeAll(item)]))
  }
  return [
    on(['Numeric $arg'], ([number]) => number),
    on(['String $arg'], ([text]) => change(text)),
    on(['Array[StringData] $arg'], ([items]) => changeAll(items), aliases),
    on(['Hash[StringData, StringData] $arg'], ([hash]) => changeAll(hash), aliases),
  ]
}

function quoteForShell(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word
  const escaped = word.replace(/[!"`$\\]/g, '\\$&')
  return escaped === word || word.includes("'") ? `"${escaped}"` : `'${word}'`
}
