import type { Compiler } from '@pupcat/compiler'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type { UnsentFacts } from '@pupcat/evaluator'
import { deepCopy, type PHash } from '@pupcat/types'
import { readFactsFile } from '../files/read-facts.ts'
import { agentFacts, installationFacts } from './agent-facts.ts'
import { externalFacts } from './external-facts.ts'
import { facterDbFiles } from './facterdb.ts'
import { legacyFacts } from './legacy-facts.ts'
import { applyLegacyOption } from './legacy-option.ts'
import { machineFacts } from './machine-facts.ts'
import type { PresetOptions } from './options.ts'
import { osFacts } from './os-facts.ts'
import { overrideFacts, replaceFacts } from './overrides.ts'
import { builtInSystems, canonicalName } from './systems.ts'
import { factAt, hashOfTree, mergeInto } from './tree.ts'

const DEFAULT_DOMAIN = 'example.com'
const INTEL = /-(x86_64|amd64|x64)$/
const ARM = /-(aarch64|arm64)$/

export interface Preset {
  readonly facts: PHash
  readonly unsent: UnsentFacts | undefined
}

/** The facts of the preset `os` for `node`, with `overrides` merged in. It gives a fresh hash each time. */
export function presetFacts(
  compiler: Compiler,
  node: string,
  options: PresetOptions & { readonly os: string; readonly facterDb: string | undefined; readonly facts?: unknown },
  overrides: readonly PHash[],
): Preset {
  const facts = baseFacts(compiler, options.os, node, options.facterDb)
  facts.set('clientcert', node).delete('trusted')
  const fqdn = node.includes('.') ? node : `${node}.${DEFAULT_DOMAIN}`
  const [hostname, ...domain] = fqdn.split('.')
  const names = { fqdn, hostname, domain: domain.join('.') }
  mergeInto(facts, hashOfTree({ networking: names, ...names }))
  for (const [name, value] of legacyFacts(facts)) if (!facts.has(name)) facts.set(name, value)

  const given = new Set(overrides.flatMap((changes) => changes.keys()))
  const override = (): void => {
    for (const changes of overrides) overrideFacts(facts, changes.mapEntries(deepCopy))
  }
  override()
  if (options.externalFacts) {
    const external = externalFacts(compiler.layout, options.externalFacts, facts)
    for (const name of external.keys()) given.add(name)
    replaceFacts(facts, external)
    // The overrides apply twice: first so that confines see them, and again so that they win over external facts.
    override()
  }
  const option = options.legacyFacts ?? (compiler.settings.evaluator.compat === 8 ? 'once' : true)
  // Facts from a file stand for an agent's, whereas a caller who passes a legacy fact means it.
  const passed = typeof options.facts === 'object' ? overrides.at(-1)?.keys() : undefined
  return { facts, unsent: applyLegacyOption(facts, option, option === 'once' ? given : passed) }
}

/** The names of the presets, without those for other processors. */
export function presetNames(facterDb: string | undefined): string[] {
  if (facterDb === undefined) return [...builtInSystems().keys()]
  const names = Array.from(facterDbFiles(facterDb).keys(), (name) => name.replace(INTEL, ''))
  return [...new Set(names)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
}

function baseFacts(compiler: Compiler, os: string, node: string, facterDb: string | undefined): PHash {
  const { evaluator } = compiler.settings
  const name = canonicalName(os)
  if (facterDb !== undefined) {
    const files = facterDbFiles(facterDb)
    const file = [name, `${name}-x86_64`, `${name}-amd64`, `${name}-x64`].map((key) => files.get(key)).find(Boolean)
    if (file !== undefined)
      return withAgentFacts(readFactsFile(compiler.confined(file), evaluator.limits), evaluator.compat)
    throw unknownPreset(os, facterDb)
  }
  const system = builtInSystems().get(name.replace(INTEL, '').replace(ARM, ''))
  if (!system) throw unknownPreset(os, undefined)
  const processor = ARM.test(name) ? 'aarch64' : 'x86_64'
  return hashOfTree({
    ...osFacts(system, processor),
    ...machineFacts(system, processor, node),
    ...installationFacts(system, processor, evaluator.compat),
    ...agentFacts(system, evaluator.compat),
  })
}

/** FacterDB has only Facter's facts. A set keeps what it has, but for the version of Puppet, which must be ours. */
function withAgentFacts(facts: PHash, compat: 7 | 8): PHash {
  const family = String(factAt(facts, ['os', 'family']) ?? facts.get('osfamily'))
  const major = String(factAt(facts, ['os', 'release', 'major']) ?? facts.get('operatingsystemmajrelease'))
  for (const [name, value] of hashOfTree(agentFacts({ family, major }, compat)).entries()) {
    if (!facts.has(name) || name === 'puppetversion' || name === 'clientversion') facts.set(name, value)
  }
  return facts
}

function unknownPreset(os: string, facterDb: string | undefined): PuppetError {
  const names = presetNames(facterDb)
  const [system] = os.toLowerCase().split(/[-\d]/)
  const kin = names.filter((name) => name.startsWith(`${system}-`))
  const hint = kin.length > 0 ? `There are ${kin.join(', ')}.` : didYouMean(os, names)
  return new PuppetError('BAD_FACTS', `There is no fact preset '${os}'${facterDb ? ` in ${facterDb}` : ''}`, {
    hint: hint ?? `There are ${names.join(', ')}.`,
  })
}
