import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { PFloat, PHash, RichValue, type Value } from '@pupcat/types'
import type { Engine } from '../environment/engine.ts'
import { DEFAULT_NODE, type NodeOptions } from '../nodes/options.ts'
import { presetFacts } from '../presets/presets.ts'
import { toPuppetHash } from '../values/convert.ts'
import { findFactsFile, nodesInFolder } from './facts-folder.ts'
import { readFactsFile } from './read-facts.ts'

/**
 * A node's facts as a server would hand them to its compiler. PuppetDB stores `$trusted` among the
 * facts, so a fact of that name comes back apart. `wholeSite` is false for a piece of code on its own.
 */
export function nodeFacts(
  engine: Engine,
  options: NodeOptions,
  wholeSite: boolean,
  warn: (message: string) => void,
): { facts: PHash; trusted: PHash | undefined } {
  const facts = new PHash().set('clientcert', options.node ?? DEFAULT_NODE)
  let trusted: PHash | undefined
  const { node = DEFAULT_NODE, os } = options
  const given = os && options.facts === undefined ? undefined : givenFacts(engine, options, wholeSite, warn)
  const whole = os ? presetFacts(engine, node, { ...options, os }, given) : given
  whole?.forEach((value, name) => {
    if (name === 'trusted' && value instanceof PHash) trusted = value
    else facts.set(String(name), sanitize(value))
  })
  return { facts, trusted }
}

function givenFacts(
  engine: Engine,
  { node, facts }: NodeOptions,
  wholeSite: boolean,
  warn: (message: string) => void,
): PHash | undefined {
  const { factsDirectory, evaluator } = engine.settings
  if (typeof facts === 'object') return toPuppetHash(facts, engine)
  const file = facts === undefined ? findFactsFile(factsDirectory, node ?? DEFAULT_NODE) : resolve(facts)
  if (file !== undefined) return readFactsFile(file, evaluator.limits, node)
  if (node === undefined || !wholeSite) return undefined
  const advice = 'Give --facts FILE, or --os NAME for a preset.'
  if (existsSync(factsDirectory)) {
    const known = nodesInFolder(factsDirectory)
    const longName = known.find((name) => name.startsWith(`${node}.`))
    throw new PuppetError('BAD_FACTS', `There is no facts file for ${node} in ${factsDirectory}`, {
      hint: longName ? `Did you mean '${longName}'?` : (didYouMean(node, known) ?? advice),
    })
  }
  warn(`Compiling ${node} with no facts. ${advice}`)
  return undefined
}

/** Puppet turns every fact that is no number, boolean or collection into a string, undef too. Works in place. */
function sanitize(value: Value): Value {
  if (typeof value !== 'object' || value instanceof PFloat) return value
  if (value === null) return ''
  if (value instanceof RichValue) return value.toString()
  if (Array.isArray(value)) return value.map(sanitize)
  value.forEach((item, key) => {
    const sanitized = typeof item === 'object' ? sanitize(item) : item
    if (sanitized !== item) value.set(key, sanitized)
  })
  return value
}
