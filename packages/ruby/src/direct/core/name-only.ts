import type { Definitions } from '../runtime/library.ts'

/** Classes that Puppet has loaded, and that code names only to ask whether they exist or to patch them. */
export const NAME_ONLY_CLASSES: readonly string[] = ['Resolv', 'Resolv::IPv4', 'Resolv::IPv6', 'Resolv::DNS']

export function nameOnlyDefinitions(): Definitions {
  return Object.fromEntries(NAME_ONLY_CLASSES.map((name) => [name, () => ({ parent: 'Object', hasNoInstances: true })]))
}
