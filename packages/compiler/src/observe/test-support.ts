// What `pupcat/vitest` needs of the compiler beyond the public API. The package does not export it.
import { Catalog } from '../catalog/catalog.ts'
import { checkOptions } from '../errors/check-options.ts'
import { withCompileErrors } from '../errors/compile-error.ts'
import { type SnapshotFilter, snapshotFilterSchema } from '../snapshot/filter.ts'
import type { Snapshot } from '../snapshot/snapshot.ts'
import { takeSnapshot } from '../snapshot/take-snapshot.ts'

export { nearest } from '@pupcat/diagnostics'
export { secretScrubber } from '../snapshot/scrub.ts'
export { Snapshot } from '../snapshot/snapshot.ts'
export { type Activity, listen } from './activity.ts'
export { Inspection } from './inspection.ts'
export { type ManifestPoint, manifestPoints } from './manifest-points.ts'
export { checkOptions }

export function isCatalog(value: unknown): value is Catalog {
  return value instanceof Catalog
}

export function snapshotOf(catalog: Catalog, filter: SnapshotFilter): Snapshot {
  return withCompileErrors(() => {
    checkOptions(snapshotFilterSchema(), filter, 'snapshotOf()')
    return takeSnapshot(catalog, filter, catalog.origin?.engine)
  })
}
