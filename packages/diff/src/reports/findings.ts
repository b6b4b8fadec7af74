import * as z from 'zod/mini'

export const FAILURE_KINDS = ['new', 'different', 'old', 'repaired', 'unknown'] as const
export const FAIL_ON = ['any', 'new'] as const
const FINDING_KINDS = ['warning', 'legacy-fact', 'strict', 'error'] as const

/**
 * What a change did to a node that failed. It is `different` if it failed before but has an error that it did not have,
 * and `unknown` if something outside the code failed, such as PuppetDB.
 */
export type FailureKind = (typeof FAILURE_KINDS)[number]

/** Which failures fail the run. */
export type FailOn = (typeof FAIL_ON)[number]

/** A warning that only the new side gives, or a place that needs work for an upgrade. */
export interface DiffFinding {
  /** `strict` is an error under Puppet 8's strict settings. `error` is one that the search for work could not pass. */
  readonly kind: (typeof FINDING_KINDS)[number]
  readonly message: string
  readonly file?: string | undefined
  readonly line?: number | undefined
  /** The legacy fact's name. */
  readonly fact?: string | undefined
  /** What to write in its place, in the language of that file. */
  readonly replacement?: string | undefined
}

/** Whether a node fails `--fail-on new`. A report that does not say what became of a failure leaves it in doubt. */
export function isNewlyBroken({ status, failure }: { status: string; failure?: FailureKind | undefined }): boolean {
  return status === 'failed' && failure !== 'old' && failure !== 'repaired'
}

export function findingSchema(): z.ZodMiniType {
  const text = z.optional(z.string())
  const place = { file: text, line: z.optional(z.int()) }
  return z.object({ kind: z.literal(FINDING_KINDS), message: z.string(), ...place, fact: text, replacement: text })
}
