import * as z from 'zod/mini'

/** The `validate` section. `pupcat validate` checks the rules' names, since it has their list. */
export function validateSchema() {
  const path = z.string().check(z.minLength(1))
  return z.strictObject({
    baseline: z.optional(path),
    // YAML reads a bare `off` as false.
    rules: z.optional(z.record(z.string(), z.literal(['error', 'warning', 'off', false]))),
    ignore: z.optional(z.array(path)),
  })
}
