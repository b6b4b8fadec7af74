import type { PuppetError } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import { shapesFor } from './shapes.ts'

const MOST_LITERALS = 4
const LINES_ABOVE = 8

/** The values that the file where a node failed seems to expect at `keys`. It is searched as text. */
export function valuesInCode(keys: readonly string[], { place }: PuppetError): Value[] {
  const text = place?.source.text ?? ''
  return keys[0] === 'facts' ? comparedWith(keys.at(-1) ?? '', text) : hashOfKeysIn(text)
}

/** The strings that follow a fact's name in a comparison, or that start the options of a `case` or selector on it. */
function comparedWith(fact: string, text: string): string[] {
  const name = `\\b${fact.replace(/\W/g, '\\$&')}['"\\]})]*`
  const compared = text.matchAll(new RegExp(`${name}\\s*[=!]=\\s*['"]([^'"$]+)['"]`, 'g'))
  const options = Array.from(text.matchAll(new RegExp(`${name}\\s*\\??\\s*\\{([^]{0,600})`, 'g')), ([, body = '']) => [
    ...body.matchAll(/^\s*['"]([^'"$]+)['"]\s*(?:[,:]|=>)/gm),
  ])
  const literals = [...compared, ...options.flat()].map(([, literal = '']) => literal)
  return [...new Set(literals)].slice(0, MOST_LITERALS)
}

/** A hash with each key that the file takes from one of its variables. */
function hashOfKeysIn(text: string): Value[] {
  const accesses = text.matchAll(/[$@]\{?(?!facts|trusted|::facts)[\w:]+\[['"]([\w-]+)['"]\]/g)
  const keys = [...new Set(Array.from(accesses, ([, key = '']) => key))]
  return keys.length === 0 ? [] : [new PHash(keys.map((key) => [key, shapesFor(key)[0] ?? null]))]
}

/** The facts that the failing line may read, each by its whole path. Not all reads show while it runs. */
export function factsOnLine({ place }: PuppetError): string[][] {
  const line = place?.source.lineText(place.line) ?? ''
  const chains = Array.from(
    line.matchAll(/facts((?:\[['"][\w-]+['"]\])+)/g),
    ([, chain = '']) => chain.match(/[\w-]+/g) ?? [],
  )
  const variables = Array.from(line.matchAll(/(?:@|\$\{?::|scope\W+::)(?!facts\b)(\w+)\b(?!::)/g), ([, name = '']) => [
    name,
  ])
  return [...chains, ...variables]
}

/** The Hiera key whose subkey a fact chooses on the failing line, as `a.b` in `lookup("a.b.${facts['x']}")`. */
export function keyIndexedBy(fact: string, { place }: PuppetError): string | undefined {
  const line = place?.source.lineText(place.line) ?? ''
  const indexings = [...line.matchAll(/"([\w:.-]+)\.\$\{([^}]*)\}/g)]
  return indexings.find(([, , index = '']) => index.match(/[\w-]+/g)?.at(-1) === fact)?.[1]
}

/** The variables and quoted names on the failing line, on the line that led to it, and on those that explain it. */
export function namesNear({ place, frames, related }: PuppetError): string[] {
  const caller = frames.find((frame) => frame.place && frame.place.line !== place?.line)?.place
  const places = [place, caller, ...related.map((other) => other.place)]
  const lines = places.map((one) => one?.source.lineText(one.line)).join('\n')
  const names = lines.matchAll(/[$@]\{?(?:::)?(\w+(?:::\w+)*)|'([\w:.-]+)'/g)
  return Array.from(names, ([, variable, quoted = '']) => variable ?? quoted)
}

/** Whether the failing line decides something, where false is as good as unset. */
export function isCondition({ place, code }: PuppetError): boolean {
  return code === 'UNKNOWN_VARIABLE' && /^\W*(if|elsif|unless)\b/.test(place?.source.lineText(place.line) ?? '')
}

/** Whether a fact is read on the failing line or just above it, or likewise at a call that led there. */
export function isNamedOnTheWay(fact: string, { place, frames }: PuppetError): boolean {
  const read = new RegExp(`[$@:'"{]${fact.replace(/\W/g, '\\$&')}\\b`)
  return [place, ...frames.map((frame) => frame.place)].some((one) => {
    const lines = one?.source.text.split('\n', one.line).slice(-LINES_ABOVE) ?? []
    return read.test(lines.join('\n'))
  })
}
