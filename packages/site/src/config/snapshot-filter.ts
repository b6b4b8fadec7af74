import * as z from 'zod/mini'

/** The resources that fit every list that is given, by any of its names. Case does not count. */
export interface ResourceSelection {
  readonly types?: readonly string[] | undefined
  /** A class stands for itself and all that it contains, however deep. */
  readonly classes?: readonly string[] | undefined
  readonly tags?: readonly string[] | undefined
}

export interface SnapshotFilter {
  readonly only?: ResourceSelection | undefined
  /** Leaves out each resource that fits any of these lists. */
  readonly except?: ResourceSelection | undefined
}

export function snapshotFilterShape() {
  const names = z.optional(z.array(z.string().check(z.minLength(1))))
  const selection = z.optional(z.strictObject({ types: names, classes: names, tags: names }))
  return { only: selection, except: selection }
}

export function snapshotFilterSchema(): z.ZodMiniType<SnapshotFilter> {
  return z.strictObject(snapshotFilterShape())
}
