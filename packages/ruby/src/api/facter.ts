import { PHash, type Value } from '@pupcat/types'
import type { RubyScope } from '../host.ts'

/**
 * What Facter knows. Under Puppet it describes the server. There is none here, so it gives the node's facts, and says
 * so. With no scope, as for a resource type that is read once for all nodes, it describes any Linux server.
 */
export function facterFacts(scope: RubyScope | undefined): Value {
  scope?.warnOnce('facter', "Ruby asked Facter, and got the node's facts. Under Puppet it gets the server's.")
  if (scope) return scope.topScope.variable('facts') ?? new PHash()
  const os = PHash.of({ name: 'Linux', family: 'Linux', release: PHash.of({ full: '0', major: '0' }) })
  return PHash.of({ kernel: 'Linux', osfamily: 'Linux', operatingsystem: 'Linux', os })
}

/** `Facter.value`. A server's own Facter still has legacy facts, so asking it for one needs no change. */
export function facterValue(scope: RubyScope | undefined, name: string): Value {
  const read = (): Value => factNamed(facterFacts(scope), name)
  return scope?.readWatch ? scope.readWatch.readingAt(() => ({ language: 'ruby', places: [] }), read) : read()
}

/** `name` may be dotted, as in `os.release.major` or `processors.models.0`. */
function factNamed(facts: Value, name: string): Value {
  const part = (whole: Value, key: string): Value => {
    if (whole instanceof PHash) return whole.get(key) ?? null
    return Array.isArray(whole) && /^\d+$/.test(key) ? (whole[Number(key)] ?? null) : null
  }
  const [first = '', ...rest] = name.split('.')
  return part(facts, name) ?? rest.reduce(part, part(facts, first.toLowerCase()))
}
