import { PuppetError, Source } from '@pupcat/diagnostics'
import { parseJson, parseYaml, placeInData } from '@pupcat/loader'
import { lazy, PHash, rubyInspect, rubyToString, type Value } from '@pupcat/types'
import { changedWords, wordsOf } from '../compare/words.ts'
import type { Edit } from './edit.ts'

/** A value of a data file that differs between the sides. */
export interface DataEdit {
  /** The Hiera key that it is in. */
  readonly key: string
  edit(): Edit
}

interface Difference {
  readonly path: readonly Value[]
  readonly before: Value | undefined
  readonly after: Value | undefined
}

const REFERENCE = /%\{\s*(?:lookup|alias|hiera)\(\s*\\?["']([^"'\\]+)/g

export function isDataFile(path: string): boolean {
  return /\.(?:e?ya?ml|json)$/.test(path)
}

/** Compares data and not text, so that a comment is no edit, and an edited anchor is one of each key that uses it. */
export function dataEditsOf(file: string, before: string, after: string): DataEdit[] {
  if (before === after) return []
  const [old, now] = [new Source(file, before), new Source(file, after)]
  return differences([], dataOf(old), dataOf(now)).map((difference) => {
    const { path } = difference
    const names = path.map(rubyToString)
    // A backend of a site's own may keep its keys a level down.
    const key = names.slice(0, 2).find((name) => name.includes('::')) ?? names[0] ?? ''
    const edit = lazy((): Edit => {
      const deleted = difference.after === undefined || undefined
      const locate = lazy(() => ({ line: placeInData(deleted ? old : now, path)?.line }))
      const inside = names.slice(1).filter((_, at) => typeof path[at + 1] === 'string')
      const words = [...wordsOf(inside.join(' ')), ...changedWords(textOf(difference.before), textOf(difference.after))]
      return { cause: { kind: 'hiera', file, key, deleted }, locate, words: new Set(words) }
    })
    return { key, edit }
  })
}

/** For each key of a data file, the keys that its value interpolates. */
export function referencesIn(file: string, text: string): Map<string, string[]> {
  if (text.search(REFERENCE) < 0) return new Map()
  const named = (value: Value): string[] => Array.from(textOf(value).matchAll(REFERENCE), ([, key = '']) => key)
  const entries = dataOf(new Source(file, text)).entries()
  return new Map(entries.map(([key, value]) => [rubyToString(key), named(value)]))
}

function differences(path: readonly Value[], before: Value | undefined, after: Value | undefined): Difference[] {
  if (before instanceof PHash && after instanceof PHash) {
    const keys = [...after.keys(), ...[...before.keys()].filter((key) => !after.has(key))]
    return keys.flatMap((key) => differences([...path, key], before.get(key), after.get(key)))
  }
  if (textOf(before) === textOf(after)) return []
  if (!Array.isArray(before) || !Array.isArray(after)) return [{ path, before, after }]
  const only = (items: Value[], others: Value[]): [number, Value][] => {
    const known = new Set(others.map(textOf))
    return [...items.entries()].filter(([, item]) => !known.has(textOf(item)))
  }
  const [gone, added] = [new Map(only(before, after)), only(after, before)]
  const found = [
    ...added.flatMap(([at, item]) => differences([...path, at], gone.get(at), item)),
    ...[...gone].flatMap(([at, item]) =>
      added.some(([place]) => place === at) ? [] : differences([...path, at], item, undefined),
    ),
  ]
  return found.length > 0 ? found : [{ path, before, after }]
}

function textOf(value: Value | undefined): string {
  return value === undefined ? '' : rubyInspect(value)
}

/** Empty for a file that is missing, or that no backend of ours could read. */
function dataOf(source: Source): PHash {
  try {
    const data = source.file?.endsWith('.json') ? parseJson(source) : parseYaml(source)
    return data instanceof PHash ? data : new PHash()
  } catch (error) {
    if (error instanceof PuppetError) return new PHash()
    throw error
  }
}
