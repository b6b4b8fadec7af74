import { deepCopy, PHash, type Value } from '@pupcat/types'
import { type Config, entriesAt } from './config.ts'
import { matchesPattern } from './ignore-rule.ts'

/**
 * Gives a node the file's facts: the defaults where it has none, and those of each entry that matches its name.
 * The latter win over a facts file, but not over facts that a caller wrote out (`keepOwn`).
 */
export function configureFacts(config: Config, node: string, facts: PHash, keepOwn: boolean): void {
  const own = facts.clone()
  const add = (entries: [string, Value][], underOwn: boolean): void => {
    for (const [name, value] of entries) {
      const changed = merged(facts.get(name), deepCopy(value))
      const kept = underOwn ? own.get(name) : undefined
      facts.set(name, kept === undefined ? changed : merged(changed, kept))
    }
  }
  add(entriesAt(config.values, 'facts'), true)
  add(matching(config, node, 'facts'), keepOwn)
}

/** The certificate extensions that the file gives a node. */
export function configuredExtensions(config: Config, node: string): PHash {
  return new PHash(matching(config, node, 'extensions').map(([name, value]) => [name, deepCopy(value)]))
}

function matching(config: Config, node: string, key: string): [string, Value][] {
  return entriesAt(config.values, 'nodes').flatMap(([pattern, rule]) =>
    matchesPattern(pattern, node) ? entriesAt(rule, key) : [],
  )
}

/** Hashes merge at every depth. In all else `over` wins. */
function merged(under: Value | undefined, over: Value): Value {
  if (!(under instanceof PHash && over instanceof PHash)) return over ?? ''
  const result = under.clone()
  over.forEach((value, key) => {
    result.set(key, merged(under.get(key), value))
  })
  return result
}
