import * as z from 'zod/mini'
import { type PuppetDbOptions, puppetDbSchema, secondsSchema } from '../puppetdb/connection.ts'

/** What surrounds the code at a real site. */
export interface SiteOptions {
  /** The default is `pupcat.yaml` in `directory`, if it is there. Null reads none. Other options win over the file. */
  readonly config?: string | null | undefined
  /** Lets `<<| |>>` collect what the other nodes of the facts folder export. */
  readonly collectExported?: boolean | undefined
  /** An external node classifier: a program, or a folder with its answers as `NODE.yaml`. */
  readonly enc?: string | undefined
  /** Seconds that the program has for each node. The default is 30. */
  readonly encTimeout?: number | undefined
  /** The PuppetDB that `puppetdb_query` asks, and collectors too unless `collectExported` is on. */
  readonly puppetdb?: PuppetDbOptions | undefined
  /** A file with the private key for all eyaml data. The code itself cannot read it. */
  readonly eyamlKey?: string | undefined
  /** Gives a stable placeholder for each eyaml value, so that no key is needed. */
  readonly eyamlPlaceholders?: boolean | undefined
}

/** @internal */
export function siteOptionsShape(): Record<keyof SiteOptions, z.ZodMiniType> {
  const path = z.string().check(z.minLength(1))
  return {
    config: z.nullish(path),
    collectExported: z.optional(z.boolean()),
    enc: z.optional(z.string().check(z.regex(/\S/, 'must not be empty'))),
    encTimeout: secondsSchema(),
    puppetdb: z.optional(z.lazy(puppetDbSchema)),
    eyamlKey: z.optional(path),
    eyamlPlaceholders: z.optional(z.boolean()),
  }
}
