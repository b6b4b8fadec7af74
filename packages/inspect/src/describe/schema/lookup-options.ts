import { PHash } from '@pupcat/types'
import { ALIAS, anyOf, COMPUTED, type Merge, NULL, type Schema } from './data-schemas.ts'

const MERGES: readonly Merge[] = ['first', 'unique', 'hash', 'deep']

/** The merge that an entry of `lookup_options` asks for. One that is not known here is taken as the loosest. */
export function mergeOf(options: PHash): { merge: Merge; knockout: string | undefined } {
  const written = options.get('merge') ?? 'first'
  const strategy = written instanceof PHash ? written.get('strategy') : written
  const knockout = written instanceof PHash ? written.get('knockout_prefix') : undefined
  return {
    merge: MERGES.find((merge) => merge === strategy) ?? 'deep',
    knockout: typeof knockout === 'string' ? knockout : undefined,
  }
}

/** The schema of the key `lookup_options` itself. */
export function lookupOptionsSchema(): Schema {
  const strategy = anyOf([{ enum: [...MERGES, 'default', 'reverse_deep', 'unconstrained_deep'] }, COMPUTED])
  const flag = anyOf([{ type: 'boolean' }, NULL, ALIAS])
  const detailed = {
    type: 'object',
    properties: {
      strategy,
      knockout_prefix: anyOf([{ type: 'string' }, NULL]),
      sort_merged_arrays: flag,
      merge_hash_arrays: flag,
    },
    required: ['strategy'],
  }
  const entry = {
    type: 'object',
    properties: {
      merge: { description: "How the levels' values are combined.", ...anyOf([strategy, detailed, NULL]) },
      convert_to: {
        description: 'A type such as Sensitive, or a list of a type and further arguments for new().',
        ...anyOf([{ type: 'string' }, { type: 'array' }, NULL]),
      },
    },
  }
  return {
    description: 'How keys are merged and converted. A name that starts with ^ is a pattern.',
    ...anyOf([{ type: 'object', additionalProperties: anyOf([entry, NULL, ALIAS]) }, NULL, ALIAS]),
  }
}
