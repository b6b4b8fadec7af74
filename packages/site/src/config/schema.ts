import { settingsSchema } from '@pupcat/compiler'
import * as z from 'zod/mini'
import { ignoreRuleSchema } from './ignore-rule.ts'
import { matrixEntrySchema, nodeEntrySchema } from './node-schema.ts'
import { snapshotFilterShape } from './snapshot-filter.ts'
import { stubsSchema } from './stub-schema.ts'
import { validateSchema } from './validate-schema.ts'

export const CONFIG_VERSION = 1

export type ConfigData = z.infer<ReturnType<typeof configSchema>>

// The type is inferred from the schema, so that the two cannot drift apart.
export function configSchema() {
  const text = z.string().check(z.minLength(1))
  const path = z.optional(text)
  const paths = z.optional(z.union([text, z.array(text)], 'must be a path or a list of paths'))
  const flag = z.optional(z.boolean())
  const hash = z.optional(z.record(z.string(), z.unknown()))

  return z.strictObject({
    version: z.literal(CONFIG_VERSION),
    environment: z.optional(z.string().check(z.regex(/^\w+$/, 'must hold only letters, digits and underscores'))),
    compat: z.optional(z.literal([7, 8])),
    implementation: z.optional(z.literal(['puppet', 'openvox'])),
    // YAML reads a bare `off` as false.
    strict: z.optional(z.literal(['error', 'warning', 'off', false])),
    strict_variables: flag,
    settings: z.optional(settingsSchema()),
    server_facts: z.optional(z.record(z.string(), z.string())),
    module_libs: flag,
    paths: z.optional(
      z.strictObject({
        code: path,
        environments: paths,
        modules: paths,
        base_modules: paths,
        vendor_modules: path,
        manifest: path,
        hiera_config: path,
        facts: path,
        facterdb: path,
        classifier: path,
        map: z.optional(z.record(z.string(), text)),
      }),
    ),
    facts: hash,
    nodes: z.optional(z.record(z.string(), nodeEntrySchema())),
    matrix: z.optional(z.array(matrixEntrySchema())),
    onceover: flag,
    hiera: hash,
    stubs: z.optional(stubsSchema()),
    collect_exported: flag,
    eyaml_placeholders: flag,
    ignore: z.optional(z.array(ignoreRuleSchema())),
    /** `readConstraints` checks each. */
    constraints: z.optional(z.array(z.unknown())),
    validate: z.optional(validateSchema()),
    snapshot: z.optional(z.strictObject({ directory: path, ...snapshotFilterShape() })),
  })
}
