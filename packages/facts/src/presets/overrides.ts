import { PFloat, PHash, rubyEquals, type Value } from '@pupcat/types'
import { legacyAliases, legacyFacts, MIB, mebibyteAliases } from './legacy-facts.ts'
import { releaseParts } from './os-facts.ts'
import { type FactPath, factAt, humanSize, mergeInto, supply } from './tree.ts'

/**
 * Merges `changes` deeply into `facts`, and changes the other facts that say the same thing, legacy and
 * structured. What `changes` gives always stands. Both hashes are changed.
 */
export function overrideFacts(facts: PHash, changes: PHash): void {
  for (const follow of [followLegacy, followName, followRelease, followAddresses, followSizes]) follow(changes, facts)
  withLegacyInStep(facts, changes, () => mergeInto(facts, changes))
}

/** Replaces whole facts, as an external fact does, and updates the legacy facts that come from them. */
export function replaceFacts(facts: PHash, changes: PHash): void {
  withLegacyInStep(facts, changes, () => {
    for (const [name, value] of changes.entries()) facts.set(name, value)
  })
}

function withLegacyInStep(facts: PHash, changes: PHash, change: () => void): void {
  const before = legacyFacts(facts)
  change()
  const after = legacyFacts(facts)
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(name)
    if (changes.has(name) || rubyEquals(value ?? null, before.get(name) ?? null)) continue
    if (value === undefined) facts.delete(name)
    else facts.set(name, value)
  }
}

function followLegacy(changes: PHash, facts: PHash): void {
  // Removing a legacy fact leaves the structured one.
  for (const [name, path] of legacyAliases(facts)) supply(changes, path, changes.get(name) ?? undefined)
  for (const [name, path] of mebibyteAliases()) {
    const size = changes.get(name)
    const mebibytes = size instanceof PFloat ? size.value : Number(size ?? Number.NaN)
    if (Number.isFinite(mebibytes)) supply(changes, path, Math.round(mebibytes * MIB))
  }
}

function followName(changes: PHash, facts: PHash): void {
  const given = (name: string): Value | undefined => factAt(changes, ['networking', name])
  const fqdn = given('fqdn')
  if (typeof fqdn === 'string') {
    const [hostname, ...domain] = fqdn.split('.')
    supply(changes, ['networking', 'hostname'], hostname)
    supply(changes, ['networking', 'domain'], domain.join('.') || null)
  } else if (given('hostname') !== undefined || given('domain') !== undefined) {
    const parts = ['hostname', 'domain'].map((name) =>
      given(name) === undefined ? factAt(facts, ['networking', name]) : given(name),
    )
    supply(changes, ['networking', 'fqdn'], parts.filter(Boolean).join('.'))
  }
}

function followRelease(changes: PHash, facts: PHash): void {
  const release = factAt(changes, ['os', 'release'])
  if (!(release instanceof PHash) || release.size === 0) return
  const major = release.get('major') ?? factAt(facts, ['os', 'release', 'major'])
  const full = release.get('full') ?? [major, release.get('minor')].filter((part) => (part ?? '') !== '').join('.')
  const parts = releaseParts(String(factAt(changes, ['os', 'name']) ?? factAt(facts, ['os', 'name'])), String(full))
  const whole = { full, major: parts.major, minor: parts.minor ?? null }
  for (const [key, value] of Object.entries(whole)) {
    supply(release, [key], value)
    if (factAt(facts, ['os', 'distro', 'release'])) supply(changes, ['os', 'distro', 'release', key], release.get(key))
  }
}

/** The node's own addresses are those of its primary interface, whose first bindings repeat them. */
function followAddresses(changes: PHash, facts: PHash): void {
  const primary = factAt(changes, ['networking', 'primary']) ?? factAt(facts, ['networking', 'primary'])
  if (typeof primary !== 'string' || !changes.get('networking')) return
  const card = ['networking', 'interfaces', primary]
  const isNewPrimary = primary !== factAt(facts, ['networking', 'primary'])
  const current = (key: string): Value | undefined => factAt(changes, [...card, key]) ?? factAt(facts, [...card, key])
  const link = (key: string): void => {
    supply(changes, [...card, key], factAt(changes, ['networking', key]))
    supply(changes, ['networking', key], isNewPrimary ? (current(key) ?? null) : factAt(changes, [...card, key]))
  }
  for (const key of ['ip', 'netmask', 'network', 'ip6', 'netmask6', 'network6', 'scope6', 'mac', 'mtu']) link(key)
  if (factAt(changes, [...card, 'ip']) || factAt(changes, [...card, 'netmask'])) {
    supply(changes, [...card, 'network'], networkOf(current('ip'), current('netmask')))
    link('network')
  }
  for (const suffix of ['', '6']) {
    const keys = { address: `ip${suffix}`, netmask: `netmask${suffix}`, network: `network${suffix}` }
    if (Object.values(keys).every((key) => factAt(changes, [...card, key]) === undefined)) continue
    const binding = new PHash()
    for (const [name, key] of Object.entries(keys)) supply(binding, [name], current(key))
    supply(
      changes,
      [...card, `bindings${suffix}`],
      factAt(changes, [...card, keys.address]) === null ? null : [binding],
    )
  }
}

function networkOf(address: Value | undefined, netmask: Value | undefined): string | undefined {
  const [bytes = [], mask = []] = [address, netmask].map((text) => String(text).split('.').map(Number))
  return bytes.length === 4 && mask.length === 4 ? bytes.map((byte, at) => byte & (mask[at] ?? 0)).join('.') : undefined
}

function followSizes(changes: PHash, facts: PHash): void {
  const count = factAt(changes, ['processors', 'count'])
  const model = factAt(facts, ['processors', 'models', '0'])
  if (typeof count === 'number' && count > 0 && count <= 4096 && model) {
    supply(changes, ['processors', 'models'], Array(count).fill(model))
  }
  for (const kind of ['system', 'swap']) followMemory(changes, facts, ['memory', kind])
}

/** A new total keeps the share that is in use. */
function followMemory(changes: PHash, facts: PHash, path: FactPath): void {
  const memory = factAt(changes, path)
  if (!(memory instanceof PHash)) return
  const total = memory.get('total_bytes')
  if (typeof total === 'number') {
    const share = Number(factAt(facts, [...path, 'used_bytes'])) / Number(factAt(facts, [...path, 'total_bytes'])) || 0
    const available = memory.get('available_bytes')
    supply(memory, ['used_bytes'], typeof available === 'number' ? total - available : Math.round(total * share))
    supply(memory, ['available_bytes'], total - Number(memory.get('used_bytes')))
  }
  for (const name of ['total', 'used', 'available']) {
    const bytes = memory.get(`${name}_bytes`)
    if (typeof bytes === 'number') supply(memory, [name], humanSize(bytes))
  }
}
