import { checkOptions } from '@pupcat/compiler'
import * as z from 'zod/mini'
import type { RuleLevel, ValidationRule } from './rules.ts'

/** Each adds to the `validate` section of `pupcat.yaml`, or wins over it. */
export interface ValidationOptions {
  /** The file of problems to pass over. The default is `pupcat-baseline.json` if there is one. Null asks for none. */
  readonly baseline?: string | null | undefined
  /** First make the baseline hold exactly the problems of the files that are checked. */
  readonly updateBaseline?: boolean | undefined
  readonly rules?: Readonly<Partial<Record<ValidationRule, RuleLevel>>> | undefined
  /** Globs of files and folders that are not checked, from the top of the repository. */
  readonly ignore?: readonly string[] | undefined
}

export function checkValidationOptions(options: ValidationOptions): void {
  const path = z.string().check(z.minLength(1))
  const schema = z
    .strictObject({
      baseline: z.nullish(path),
      updateBaseline: z.optional(z.boolean()),
      rules: z.optional(z.record(z.string(), z.literal(['error', 'warning', 'off']))),
      ignore: z.optional(z.array(path)),
    })
    .check(z.refine((given) => !given.updateBaseline || given.baseline !== null, 'needs a baseline to update'))
  checkOptions(schema, options, 'validate()')
}
