import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { InputHash, NodeFacts } from '@pupcat/compiler'
import { type Compiler, DEFAULT_NODE, toPuppetHash } from '@pupcat/compiler'
import { didYouMean, PuppetError, Source } from '@pupcat/diagnostics'
import { PFloat, PHash, RichValue, type Value } from '@pupcat/types'
import { findFactsFile, nodesInFolder } from './files/facts-folder.ts'
import { parseFacts, readFactsText } from './files/read-facts.ts'
import { applyLegacyOption } from './presets/legacy-option.ts'
import type { PresetOptions } from './presets/options.ts'
import { presetFacts } from './presets/presets.ts'

export interface FactsOptions extends PresetOptions {
  /** The facts, or the path of a file of them. The default is the node's file in the facts folder. */
  readonly facts?: InputHash | string | undefined
}

export interface FactsSettings {
  readonly factsDirectory: string
  readonly facterDb: string | undefined
}

/** A node, and where it may get its facts from. */
export type FactsQuestion = FactsOptions &
  FactsSettings & {
    readonly node?: string | undefined
    /** Merged over a preset in turn, before `facts`. */
    readonly overrides?: readonly PHash[] | undefined
  }

/**
 * A node's facts as a server would hand them to its compiler. PuppetDB stores `$trusted` among the
 * facts, so a fact of that name comes back apart. `wholeSite` is false for a piece of code on its own.
 */
export function nodeFacts(
  compiler: Compiler,
  options: FactsQuestion,
  wholeSite: boolean,
  warn: (message: string) => void,
): NodeFacts {
  const facts = new PHash().set('clientcert', options.node ?? DEFAULT_NODE)
  let trusted: PHash | undefined
  const { node = DEFAULT_NODE, os } = options
  const found = os && options.facts === undefined ? undefined : givenFacts(compiler, options, wholeSite, warn)
  const file = found instanceof Source ? found : undefined
  const given = found instanceof Source ? parseFacts(found, compiler.limits, options.node) : found
  const overrides = [...(options.overrides ?? []), ...(given ? [given] : [])]
  const preset = os ? presetFacts(compiler, node, { ...options, os }, overrides) : undefined
  const whole = preset?.facts ?? given
  whole?.forEach((value, name) => {
    if (name === 'trusted' && value instanceof PHash) trusted = value
    else facts.set(String(name), sanitize(value))
  })
  const unsentFacts = preset ? preset.unsent : applyLegacyOption(facts, options.legacyFacts)
  return { facts, trusted, unsentFacts, file: preset ? undefined : file }
}

function givenFacts(
  compiler: Compiler,
  { node, facts, factsDirectory }: FactsQuestion,
  wholeSite: boolean,
  warn: (message: string) => void,
): PHash | Source | undefined {
  if (typeof facts === 'object') return toPuppetHash(facts, compiler)
  const file = facts === undefined ? findFactsFile(factsDirectory, node ?? DEFAULT_NODE) : resolve(facts)
  if (file !== undefined) return readFactsText(compiler.confined(file), compiler.limits)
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
