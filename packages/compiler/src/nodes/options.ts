import type { InputHash, InputValue, PuppetValue } from '../values/values.ts'

export const DEFAULT_NODE = 'localhost'

/** Stands in for a function. If the call has a lambda, it comes as `this.lambda`. */
export type Stub = {
  // A method, so that a stub may declare narrower parameters than PuppetValue.
  stub(this: { lambda: ((...args: InputValue[]) => PuppetValue) | undefined }, ...args: PuppetValue[]): InputValue
}['stub']

/** What the compiler itself takes for one node. */
export interface CompileOptions {
  /** The node's certificate name. The default is `localhost`. */
  readonly node?: string | undefined
  /** Merged over `$trusted`: `{ extensions: { pp_role: 'web' } }`. */
  readonly trusted?: InputHash | undefined
  /** Merged over `$server_facts`. */
  readonly serverFacts?: InputHash | undefined
  /** Puppet code to evaluate in place of the site manifest. */
  readonly code?: string | undefined
  /** A class to declare with `parameters`, in place of the site manifest and after `code`. */
  readonly class?: string | undefined
  /** A define or resource type to declare with `title` and `parameters`, likewise. */
  readonly define?: string | undefined
  readonly title?: string | undefined
  readonly parameters?: InputHash | undefined
  /** Keeps the site manifest, with its defaults and node statements, and runs it before `code`, `class` or `define`. */
  readonly siteManifest?: boolean | undefined
  /** Top-scope variables, as a classifier's parameters are. */
  readonly variables?: InputHash | undefined
  /** Hiera data in a layer above all others. */
  readonly hiera?: InputHash | undefined
  /** Replaces functions, by name. */
  readonly stubs?: Readonly<Record<string, Stub>> | undefined
  /** Call the function of each Deferred value, as an agent would. */
  readonly resolveDeferred?: boolean | undefined
  /** Fixes the clock. */
  readonly now?: Date | undefined
  /** Fixes the random numbers that have no seed of their own. */
  readonly seed?: number | undefined
  /** Also fail on what an agent would refuse: dependency cycles, invalid values and more. */
  readonly check?: boolean | undefined
  /** Fill `catalog.profile`. */
  readonly profile?: boolean | undefined
}
