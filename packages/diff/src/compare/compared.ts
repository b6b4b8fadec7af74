import type { ResourceView } from '@pupcat/catalog'
import type { Value } from '@pupcat/types'
import type { ResourceChange } from './change.ts'

/** A change, with the resources that it is between. Only the change is safe to show. */
export interface ComparedResource {
  readonly change: ResourceChange
  /** `after`, or `before` if it was removed. */
  readonly resource: ResourceView
  readonly before?: ResourceView | undefined
  readonly after?: ResourceView | undefined
}

/** Rich data, or a file's text. It is undefined on a side that has none. */
export interface ValuePair {
  readonly before: Value | undefined
  readonly after: Value | undefined
}
