import * as z from 'zod/mini'

/** The ways in which a stub, or one of its `calls`, says what it gives. */
export const STUB_RESULTS = ['returns', 'returns_argument', 'returns_dummy', 'not_found', 'passthrough'] as const

export function stubsSchema() {
  const result = {
    returns: z.optional(z.unknown()),
    returns_argument: z.optional(z.int().check(z.minimum(1))),
    returns_dummy: z.optional(z.string().check(z.minLength(1))),
    not_found: z.optional(z.literal(true)),
    passthrough: z.optional(z.literal(true)),
  }
  const results = (given: object): number => STUB_RESULTS.filter((key) => key in given).length
  const hasOneAtMost = z.refine<object>(
    (given) => results(given) <= 1,
    `may have only one of ${STUB_RESULTS.join(', ')}`,
  )
  const args = z.optional(z.array(z.unknown()))
  const call = z.strictObject({ args, args_like: args, ...result }).check(
    z.refine((given) => 'args' in given !== 'args_like' in given, "needs either 'args' or 'args_like'"),
    z.refine((given) => results(given) > 0, "needs 'returns'"),
    hasOneAtMost,
  )
  const stub = z
    .strictObject({ ...result, calls: z.optional(z.array(call)), sensitive: z.optional(z.boolean()) })
    .check(
      z.refine((given) => results(given) > 0 || 'calls' in given, "needs 'returns' or 'calls'"),
      hasOneAtMost,
    )
  const misnamed = ({ code }: { code?: string }): string | undefined =>
    code === 'invalid_key' ? 'is not the name of a function' : undefined
  return z.record(z.string().check(z.regex(/^[a-z_]\w*(::\w+)*$/)), stub, { error: misnamed })
}
