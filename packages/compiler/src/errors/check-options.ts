import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import type * as z from 'zod/mini'

/** Throws BAD_CONFIG, in a person's words, unless `value` fits `schema`. `subject` names it: "compile()". */
export function checkOptions<T>(schema: z.ZodMiniType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const [issue] = result.error.issues
  const name = issue?.path.join('.') ?? ''
  if (issue?.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys
    throw new PuppetError('BAD_CONFIG', `${subject} has no option '${name ? `${name}.` : ''}${key}'`, {
      hint: didYouMean(key, keysAt(schema, issue.path)),
    })
  }
  throw new PuppetError('BAD_CONFIG', `${subject}: ${name ? `'${name}'` : 'the value'} ${describe(issue)}`)
}

function describe(issue: z.core.$ZodIssue | undefined): string {
  switch (issue?.code) {
    case 'invalid_type':
      return `must be of type ${issue.expected}`
    case 'invalid_value':
      return `must be one of ${issue.values.map(String).join(', ')}`
    case 'too_small':
      if (issue.origin !== 'number') return 'must not be empty'
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`
    case 'too_big':
      return `must be at most ${issue.maximum}`
    default:
      return issue === undefined || issue.message === 'Invalid input' ? 'is not valid' : issue.message
  }
}

interface Definition {
  readonly shape?: Record<PropertyKey, z.ZodMiniType>
  readonly innerType?: z.ZodMiniType
  readonly element?: z.ZodMiniType
}

/** The keys that the object at `path` may have. */
function keysAt(schema: z.ZodMiniType | undefined, path: readonly PropertyKey[]): string[] {
  const { shape, innerType, element } = (schema?.def ?? {}) as Definition
  if (innerType) return keysAt(innerType, path)
  const [step, ...rest] = path
  if (step === undefined) return Object.keys(shape ?? {})
  return keysAt(element ?? shape?.[step], rest)
}
