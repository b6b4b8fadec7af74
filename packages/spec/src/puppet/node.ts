import type { NodeRequest } from '@pupcat/evaluator'
import { YamlSymbol } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { hashOf, textOf } from '../values.ts'

export type SpecNode = Pick<NodeRequest, 'name' | 'facts' | 'trusted' | 'serverFacts' | 'parameters'>

/** The node that the second part of `Request#scene` describes. Unlike a server, rspec-puppet keeps a null fact as undef. */
export function specNode(described: Value[], environment: string, version: string): SpecNode {
  const [given, isNamed, defaults, own, ...pairs] = described.map(withTextKeys)
  const name = textOf(given)
  const [extensions, external, parameters] = [0, 2, 4].map((at) => merged(hashOf(pairs[at]), hashOf(pairs[at + 1])))
  const dot = name.indexOf('.')
  const names = { hostname: dot < 0 ? name : name.slice(0, dot), fqdn: name, domain: name.slice(dot + 1) }

  const base = withNames(hashOf(defaults), names, false)
  const chosen = merged(base, PHash.of({ clientversion: version, environment }), hashOf(own))
  const facts = new PHash(
    (isNamed ? withNames(chosen, names, true) : chosen)
      .entries()
      .map(([key, value]) => [textOf(key).toLowerCase(), value]),
  )

  const networking = hashOf(facts.get('networking'))
  const serverFacts = PHash.of({ serverversion: version, servername: networking.get('fqdn') ?? name })
  if (networking.get('ip')) serverFacts.set('serverip', networking.get('ip') ?? null)
  const trusted = PHash.of({
    authenticated: 'remote',
    certname: name,
    extensions: extensions ?? null,
    hostname: names.hostname,
    domain: dot < 0 ? null : names.domain,
    external: external ?? null,
  })
  return { name, facts, trusted, serverFacts, parameters }
}

/** The `kernel` fact by which resources are judged: rspec-puppet pretends to be Windows by the name of the system. */
export function pretendedKernel(facts: PHash): Value {
  const os = hashOf(facts.get('os'))
  const system = facts.get('operatingsystem') ?? facts.get('osfamily') ?? os.get('name') ?? os.get('family')
  return textOf(system).toLowerCase() === 'windows' ? 'windows' : (facts.get('kernel') ?? null)
}

function withNames(facts: PHash, names: Record<string, string>, overrides: boolean): PHash {
  const fill = (hash: PHash, values: Record<string, string>): PHash => {
    const filled = hash.clone()
    for (const [key, value] of Object.entries(values))
      if (overrides || (hash.get(key) ?? null) === null) filled.set(key, value)
    return filled
  }
  return fill(facts, { ...names, clientcert: textOf(names.fqdn) }).set(
    'networking',
    fill(hashOf(facts.get('networking')), names),
  )
}

function merged(...hashes: PHash[]): PHash {
  return new PHash(hashes.flatMap((hash) => hash.entries()))
}

function withTextKeys(value: Value): Value {
  if (value instanceof YamlSymbol) return value.name === 'undef' ? null : value.name
  if (Array.isArray(value)) return value.map(withTextKeys)
  if (!(value instanceof PHash)) return value
  return new PHash(value.entries().map(([key, item]) => [textOf(key), withTextKeys(item)]))
}
