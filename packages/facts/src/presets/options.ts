import * as z from 'zod/mini'

export interface PresetOptions {
  /** A fact preset, such as `debian-12`. `facts` is then merged deeply over it. */
  readonly os?: string | undefined
  /** Adds to the preset the static facts in the `facts.d` of every module, or of those named. */
  readonly externalFacts?: boolean | readonly string[] | undefined
  /**
   * False leaves out legacy facts such as `osfamily`, as a Puppet 8 agent does. True keeps them with no warning, and
   * `warn` with one for each place that reads one. By default only those of a preset give a warning.
   */
  readonly legacyFacts?: boolean | 'warn' | undefined
}

export function presetShape(): Record<keyof PresetOptions, z.ZodMiniType> {
  return {
    os: z.optional(z.string().check(z.minLength(1))),
    externalFacts: z.optional(z.union([z.boolean(), z.array(z.string())], 'must be a boolean or a list of modules')),
    legacyFacts: z.optional(z.literal([true, false, 'warn'])),
  }
}
