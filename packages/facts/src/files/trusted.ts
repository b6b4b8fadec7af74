import { PHash } from '@pupcat/types'

const TRUSTED_KEYS = /^(authenticated|certname|domain|hostname|extensions|external)$/

/**
 * Gathers what the top level of a file says of `$trusted` into the fact `trusted`. PuppetDB has the whole hash
 * there. onceover has the bare extensions, and the external data apart, in `trusted_external`.
 */
export function withTrusted(facts: PHash, top: PHash): PHash {
  const given = top.get('trusted')
  const external = top.get('trusted_external')
  if (!(given instanceof PHash || external instanceof PHash)) return facts
  const nested = facts === top ? undefined : facts.get('trusted')
  const trusted = nested instanceof PHash ? nested : new PHash()
  if (given instanceof PHash) {
    const isWhole = given.get('extensions') instanceof PHash
    const extensions = new PHash()
    for (const [key, value] of given.entries()) {
      const home = isWhole || TRUSTED_KEYS.test(String(key)) ? trusted : extensions
      home.set(key, value)
    }
    if (extensions.size > 0) trusted.set('extensions', extensions)
  }
  if (external instanceof PHash) trusted.set('external', external)
  return facts.set('trusted', trusted)
}
