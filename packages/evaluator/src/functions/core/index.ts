import type { FunctionTable } from '../builtin.ts'
import { ANNOTATION_FUNCTIONS } from './annotate.ts'
import { BLOCK_FUNCTIONS } from './blocks.ts'
import { COLLECTION_FUNCTIONS } from './collections.ts'
import { DIGEST_FUNCTIONS } from './digests.ts'
import { FILE_FUNCTIONS } from './files.ts'
import { GENERATE_FUNCTIONS } from './generate.ts'
import { ITERATION_FUNCTIONS } from './iteration.ts'
import { ITERATOR_FUNCTIONS } from './iterators.ts'
import { LOG_FUNCTIONS } from './logging.ts'
import { NAVIGATION_FUNCTIONS } from './navigation.ts'
import { NUMBER_FUNCTIONS } from './numbers.ts'
import { ORDERING_FUNCTIONS } from './ordering.ts'
import { PATTERN_FUNCTIONS } from './patterns.ts'
import { STRING_FUNCTIONS } from './strings.ts'
import { TIME_FUNCTIONS } from './time.ts'
import { TREE_FUNCTIONS } from './tree-each.ts'
import { TYPE_FUNCTIONS } from './types.ts'

/** Puppet's built-in functions, but for those that act on the catalog, on control flow, on templates or on Hiera. */
export const CORE_FUNCTIONS: FunctionTable = {
  ...ANNOTATION_FUNCTIONS,
  ...BLOCK_FUNCTIONS,
  ...COLLECTION_FUNCTIONS,
  ...DIGEST_FUNCTIONS,
  ...FILE_FUNCTIONS,
  ...GENERATE_FUNCTIONS,
  ...ITERATION_FUNCTIONS,
  ...ITERATOR_FUNCTIONS,
  ...LOG_FUNCTIONS,
  ...NAVIGATION_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...ORDERING_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...TREE_FUNCTIONS,
  ...TYPE_FUNCTIONS,
}
