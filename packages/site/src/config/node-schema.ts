import * as z from 'zod/mini'

/** What an entry of `nodes` or of `matrix` may give its nodes. */
function givenShape() {
  const hash = z.optional(z.record(z.string(), z.unknown()))
  return { facts: hash, extensions: hash, parameters: hash, hiera: hash }
}

export function nodeEntrySchema() {
  const text = z.string().check(z.minLength(1))
  const withParameters = z.record(z.string(), z.nullable(z.record(z.string(), z.unknown())))
  const classes = z.union([z.array(text), withParameters], 'must be a list of classes, or a hash of their parameters')
  return z.strictObject({ os: z.optional(text), classes: z.optional(classes), ...givenShape() })
}

export function matrixEntrySchema() {
  const text = z.string().check(z.minLength(1))
  const names = z.union([text, z.array(text).check(z.minLength(1))], 'must be a name or a list of names')
  return z.strictObject({ classes: names, except: z.optional(names), os: names, ...givenShape() })
}
