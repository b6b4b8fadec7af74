import type { Definitions } from '../runtime/library.ts'

/** Classes that Puppet has loaded, and that code names only to ask whether they exist or to patch them. */
export function nameOnlyDefinitions(): Definitions {
  const names = ['Resolv', 'Resolv::IPv4', 'Resolv::IPv6', 'Resolv::DNS']
  return Object.fromEntries(names.map((name) => [name, () => ({ parent: 'Object', hasNoInstances: true })]))
}
