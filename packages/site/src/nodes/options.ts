import type { CompileOptions, InputHash } from '@pupcat/compiler'
import { checkOptions } from '@pupcat/compiler'
import type { FactsOptions } from '@pupcat/facts'
import { presetShape } from '@pupcat/facts'
import { lazy } from '@pupcat/types'
import * as z from 'zod/mini'

/** A resource that another node exported, for `<<| |>>` to collect. */
export interface ExportedResource {
  readonly type: string
  readonly title: string
  readonly parameters?: InputHash | undefined
  readonly tags?: readonly string[] | undefined
  /** The node that exported it. */
  readonly node?: string | undefined
}

export interface NodeOptions extends CompileOptions, FactsOptions {
  readonly exported?: readonly ExportedResource[] | undefined
  readonly signal?: AbortSignal | undefined
}

const schema = lazy(nodeSchema)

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
      siteManifest: flag,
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
      z.refine((given) => given.os || !given.externalFacts, "needs 'os' for 'externalFacts'"),
      z.refine((given) => !(given.class && given.define), "may have 'class' or 'define', not both"),
      z.refine((given) => !given.define === (given.title === undefined), "needs 'define' and 'title' together"),
      z.refine(
        (given) => !given.parameters || given.class || given.define,
        "needs 'class' or 'define' for 'parameters'",
      ),
    )
}
