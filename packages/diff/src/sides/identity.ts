import { PHash, type Value } from '@pupcat/types'

const NETWORKING_FACTS = ['fqdn', 'hostname', 'ip', 'ip6', 'mac']
const LEGACY_FACTS = ['fqdn', 'hostname', 'ipaddress', 'ipaddress6', 'macaddress']
const LOOPBACK = /^(127\.|::1$)/

/** A node's own names and addresses. */
export function identityOf(node: string, facts?: PHash): string[] {
  const networking = fact(facts, 'networking')
  const interfaces = fact(networking, 'interfaces')
  const holders = [networking, ...(interfaces instanceof PHash ? interfaces.values() : [])]
  const candidates = [
    node,
    node.split('.', 1)[0],
    ...holders.flatMap((holder) => NETWORKING_FACTS.map((name) => fact(holder, name))),
    ...LEGACY_FACTS.map((name) => fact(facts, name)),
  ]
  const texts = candidates.filter((text) => typeof text === 'string')
  return [...new Set(texts.filter((text) => text !== '' && !LOOPBACK.test(text)))]
}

function fact(hash: Value | undefined, name: string): Value | undefined {
  return hash instanceof PHash ? hash.get(name) : undefined
}
