import type { PathList } from '@pupcat/compiler'
import { checkOptions } from '@pupcat/compiler'
import type { DownloadOptions } from '@pupcat/install'
import type { IgnoreRule, NodeList, Shard } from '@pupcat/site'
import { ignoreRuleSchema } from '@pupcat/site'
import * as z from 'zod/mini'
import type { DiffNode } from '../reports/diff-report.ts'
import { FAIL_ON, type FailOn } from '../reports/findings.ts'

export interface CatalogDiffOptions {
  readonly ignore?: readonly IgnoreRule[] | undefined
  /** Compare each resource's tags too. */
  readonly tags?: boolean | undefined
  /** A copy of a machine's own files. With it, a changed `file_line`, `ini_setting` or `augeas` shows as lines of its file. */
  readonly base?: string | undefined
  /** Count a node as unchanged if its changes do nothing to the machine. */
  readonly effectsOnly?: boolean | undefined
  /** Which failures the report counts against the change, and so fail `pupcat merge`. The default is `any`. */
  readonly failOn?: FailOn | undefined
  readonly shard?: Shard | undefined
  readonly signal?: AbortSignal | undefined
}

/** How one side differs from the environment as it was opened. */
export interface DiffSide {
  /** Any name of a commit. The default is the working tree. */
  readonly ref?: string | undefined
  readonly compat?: 7 | 8 | undefined
  readonly modulePath?: PathList | undefined
  /** False leaves out the nodes' legacy facts, as Puppet 8's agents do. */
  readonly legacyFacts?: boolean | undefined
}

export interface DiffOptions extends CatalogDiffOptions {
  readonly from: DiffSide
  readonly to?: DiffSide | undefined
  /** Gives each side the modules of its own Puppetfile, from the cache. The working tree is not touched. */
  readonly install?: boolean | DownloadOptions | undefined
  /** The default is every node of either side's fleet. Both sides get the same facts files. */
  readonly nodes?: NodeList | undefined
  readonly jobs?: number | undefined
  /** The clock of both sides. The default is the time at which the diff starts. */
  readonly now?: Date | undefined
  /** The random seed of both sides. The default is 0. */
  readonly seed?: number | undefined
  /** Also fail a side on what an agent would refuse in its catalog. */
  readonly check?: boolean | undefined
  /** Compile both sides even of a node that read nothing that changed. */
  readonly compileBoth?: boolean | undefined
  /** Whether to keep a record of each side's inputs, and skip a node whose records hold. The default is true. */
  readonly reuse?: boolean | undefined
  /** Called as each node is done, with the number of compiles that it takes without its records, and how many nodes there are. */
  readonly onNode?: ((node: DiffNode, compiles: 1 | 2, total: number) => void) | undefined
}

function sharedShape(): Record<keyof CatalogDiffOptions, z.ZodMiniType> {
  return {
    ignore: z.optional(z.array(ignoreRuleSchema())),
    tags: z.optional(z.boolean()),
    base: z.optional(z.string().check(z.minLength(1))),
    effectsOnly: z.optional(z.boolean()),
    failOn: z.optional(z.literal(FAIL_ON)),
    shard: z.optional(z.unknown()),
    signal: z.optional(z.instanceof(AbortSignal, { error: 'must be an AbortSignal' })),
  }
}

export function checkCatalogDiffOptions(options: CatalogDiffOptions): void {
  checkOptions(z.strictObject(sharedShape()), options, 'diffCatalogs()')
}

export function checkDiffOptions(options: DiffOptions): void {
  const side = z.strictObject({
    ref: z.optional(z.string()),
    compat: z.optional(z.literal([7, 8])),
    legacyFacts: z.optional(z.boolean()),
    modulePath: z.optional(z.union([z.string(), z.array(z.string())], 'must be a string or an array of strings')),
  })
  const schema = z.strictObject({
    ...sharedShape(),
    from: side,
    to: z.optional(side),
    install: z.optional(z.union([z.boolean(), z.looseObject({})], 'must be a boolean or an object')),
    nodes: z.optional(z.unknown()),
    jobs: z.optional(z.int().check(z.minimum(1))),
    now: z.optional(z.date()),
    seed: z.optional(z.int()),
    check: z.optional(z.boolean()),
    reuse: z.optional(z.boolean()),
    compileBoth: z.optional(z.boolean()),
    onNode: z.optional(z.custom((value) => typeof value === 'function', 'must be a function')),
  })
  checkOptions(schema, options, 'diffEnvironment()')
}
