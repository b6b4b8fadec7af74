import { testSupport } from '@pupcat/api'
import * as z from 'zod/mini'

/** Paths start from vitest's root. */
export interface CoverageOptions {
  /** The folders or files whose manifests count. The default is the root. */
  readonly include?: readonly string[] | undefined
  /** The default is `spec`, `vendor` and, beside a `Puppetfile`, `modules`. What `include` names still counts. */
  readonly exclude?: readonly string[] | undefined
  /** Where `lcov.info` goes. The default is `coverage/puppet`. */
  readonly directory?: string | undefined
  /** The run fails below these percentages. */
  readonly minimum?: { readonly classes?: number; readonly resources?: number; readonly branches?: number } | undefined
}

export interface PluginOptions {
  readonly coverage?: boolean | CoverageOptions | undefined
}

export function checkPluginOptions(options: PluginOptions): void {
  const paths = z.optional(z.array(z.string()))
  const percentage = z.optional(z.number().check(z.minimum(0), z.maximum(100)))
  const coverage = z.strictObject({
    include: paths,
    exclude: paths,
    directory: z.optional(z.string()),
    minimum: z.optional(z.strictObject({ classes: percentage, resources: percentage, branches: percentage })),
  })
  const schema = z.strictObject({
    coverage: z.optional(typeof options?.coverage === 'boolean' ? z.boolean() : coverage),
  })
  testSupport.checkOptions(schema, options, 'pupcat()')
}
