import type { CompilerOptions, CRubyUse, Logger } from '@pupcat/compiler'
import { checkOptions, compilerOptionsShape } from '@pupcat/compiler'
import * as z from 'zod/mini'
import { type PuppetDbOptions, puppetDbSchema, secondsSchema } from '../puppetdb/connection.ts'

/** What surrounds the code at a real site, and who listens. */
export interface EnvironmentOptions extends CompilerOptions {
  /** Holds a facts file for each node. The default is `facts` in `directory`. */
  readonly factsDirectory?: string | undefined
  /** A FacterDB folder, whose fact sets `os` then names. */
  readonly facterDb?: string | undefined
  /** The default is `pupcat.yaml` in `directory`, if it is there. Null reads none. Other options win over the file. */
  readonly config?: string | null | undefined
  /** Takes the fleet from `spec/onceover.yaml`. */
  readonly onceover?: boolean | undefined
  /** Lets `<<| |>>` collect what the other nodes of the fleet export. */
  readonly collectExported?: boolean | undefined
  /** An external node classifier: a program, or a folder with its answers as `NODE.yaml`. */
  readonly enc?: string | undefined
  /** Seconds that the program has for each node. The default is 30. */
  readonly encTimeout?: number | undefined
  /** The PuppetDB that `puppetdb_query` asks, and collectors too unless `collectExported` is on. */
  readonly puppetdb?: PuppetDbOptions | undefined
  readonly logger?: Logger | undefined
  /** Called for each node that needed CRuby, with what it needed it for. */
  readonly onCRuby?: ((node: string, uses: readonly CRubyUse[]) => void) | undefined
  /** Called for each node of a fleet that is not compiled, because its record holds. */
  readonly onReuse?: ((node: string) => void) | undefined
  /** Cancels all work in this environment. */
  readonly signal?: AbortSignal | undefined
}

export function checkEnvironmentOptions(options: EnvironmentOptions): void {
  const path = z.string().check(z.minLength(1))
  const isLogger = (value: unknown): boolean => typeof value === 'function' || typeof Object(value).warn === 'function'
  const schema = z.strictObject({
    ...compilerOptionsShape(),
    factsDirectory: z.optional(path),
    facterDb: z.optional(path),
    config: z.nullish(path),
    onceover: z.optional(z.boolean()),
    collectExported: z.optional(z.boolean()),
    enc: z.optional(z.string().check(z.regex(/\S/, 'must not be empty'))),
    encTimeout: secondsSchema(),
    puppetdb: z.optional(z.lazy(puppetDbSchema)),
    logger: z.optional(z.custom(isLogger, 'must be a function or a pino logger')),
    onCRuby: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
    onReuse: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  })
  checkOptions(schema, options, 'openEnvironment()')
}
