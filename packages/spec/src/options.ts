import { checkOptions } from '@pupcat/compiler'
import type { Shard } from '@pupcat/site'
import * as z from 'zod/mini'

export const SPEC_FORMATS = ['progress', 'documentation', 'json', 'junit'] as const

export type SpecFormat = (typeof SPEC_FORMATS)[number]

export interface SpecOutput {
  /** The default is that of `.rspec`, or else `progress`. */
  readonly format?: SpecFormat | undefined
  /** Is given the report piece by piece. */
  write(text: string): void
  readonly color?: boolean | undefined
}

export interface SpecOptions {
  /** Files and folders, `FILE:LINE` or `FILE[1:2]`, from the environment's `directory`. The default is `spec`. */
  readonly paths?: readonly string[] | undefined
  /** Only examples whose full description holds one of these strings, or matches one of these regexes. */
  readonly examples?: readonly (string | RegExp)[] | undefined
  /** `NAME` or `NAME:VALUE` to run only those examples, and with `~` before it to leave them out. */
  readonly tags?: readonly string[] | undefined
  /** Stops after this many failures. */
  readonly failFast?: number | undefined
  /** Threads that each run whole files. The default is 1. */
  readonly jobs?: number | undefined
  readonly shard?: Shard | undefined
  /** Folders for Ruby's load path, such as a gem's `lib`. Those outside the repository must be in `allowRead`. */
  readonly loadPath?: readonly string[] | undefined
  /** Libraries to load before any spec. */
  readonly requires?: readonly string[] | undefined
  /** All that specs find in `ENV`. */
  readonly variables?: Readonly<Record<string, string>> | undefined
  readonly outputs?: readonly SpecOutput[] | undefined
}

export function checkSpecOptions(options: SpecOptions): void {
  const texts = z.optional(z.array(z.string()))
  const count = z.optional(z.int().check(z.minimum(1)))
  const write = z.custom((value) => typeof value === 'function', 'must be a function')
  const schema = z.strictObject({
    paths: texts,
    examples: z.optional(z.array(z.union([z.string(), z.instanceof(RegExp)]))),
    tags: texts,
    loadPath: texts,
    requires: texts,
    failFast: count,
    jobs: count,
    shard: z.optional(z.unknown()),
    variables: z.optional(z.record(z.string(), z.string())),
    outputs: z.optional(z.array(z.object({ format: z.optional(z.literal(SPEC_FORMATS)), write }))),
  })
  checkOptions(schema, options, 'runSpecs()')
}
