import { lazy } from '@pupcat/types'
import * as z from 'zod/mini'
import { checkOptions } from '../errors/check-options.ts'
import { type PresetOptions, presetShape } from '../presets/options.ts'
import type { InputHash, InputValue, PuppetValue } from '../values/values.ts'

export const DEFAULT_NODE = 'localhost'

/** Stands in for a function. If the call has a lambda, it comes as `this.lambda`. */
export type Stub = {
  // A method, so that a stub may declare narrower parameters than PuppetValue.
  stub(this: { lambda: ((...args: InputValue[]) => PuppetValue) | undefined }, ...args: PuppetValue[]): InputValue
}['stub']

/** A resource that another node exported, for `<<| |>>` to collect. */
export interface ExportedResource {
  readonly type: string
  readonly title: string
  readonly parameters?: InputHash | undefined
  readonly tags?: readonly string[] | undefined
  /** The node that exported it. */
  readonly node?: string | undefined
}

export interface NodeOptions extends PresetOptions {
  /** The node's certificate name. The default is `localhost`. */
  readonly node?: string | undefined
  /** The facts, or the path of a file of them. The default is the node's file in the facts folder. */
  readonly facts?: InputHash | string | undefined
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
  /** Top-scope variables, as a classifier's parameters are. */
  readonly variables?: InputHash | undefined
  /** Hiera data in a layer above all others. */
  readonly hiera?: InputHash | undefined
  readonly exported?: readonly ExportedResource[] | undefined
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
  readonly signal?: AbortSignal | undefined
}

const schema = lazy(nodeSchema)

/** @internal */
export function checkNodeOptions(options: NodeOptions, subject: string): void {
  checkOptions(schema(), options, subject)
}

function nodeSchema(): z.ZodMiniType {
  const isHash = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)
  const hash = z.optional(z.custom(isHash, 'must be an object or a Map'))
  const text = z.optional(z.string())
  const flag = z.optional(z.boolean())
  const stub = z.custom((value) => typeof value === 'function', 'must be a function')
  const tags = z.optional(z.array(z.string()))
  const exported = z.object({ type: z.string(), title: z.string(), parameters: hash, tags, node: text })
  return z
    .strictObject({
      node: text,
      facts: z.optional(z.custom((value) => isHash(value) || typeof value === 'string', 'must be an object or a path')),
      ...presetShape(),
      trusted: hash,
      serverFacts: hash,
      code: text,
      class: text,
      define: text,
      title: text,
      parameters: hash,
      variables: hash,
      hiera: hash,
      exported: z.optional(z.array(exported)),
      stubs: z.optional(z.record(z.string(), stub)),
      resolveDeferred: flag,
      now: z.optional(z.date()),
      seed: z.optional(z.int()),
      check: flag,
      profile: flag,
      signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
    })
    .check(
      z.refine(
        (given) => given.os || !(given.externalFacts || given.legacyFacts === false),
        "needs 'os' for 'externalFacts' and 'legacyFacts'",
      ),
      z.refine((given) => !(given.class && given.define), "may have 'class' or 'define', not both"),
      z.refine((given) => !given.define === (given.title === undefined), "needs 'define' and 'title' together"),
      z.refine(
        (given) => !given.parameters || given.class || given.define,
        "needs 'class' or 'define' for 'parameters'",
      ),
    )
}
