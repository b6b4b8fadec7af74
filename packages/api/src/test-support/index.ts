// What `pupcat/vitest` needs of the compiler beyond the public API. The package does not export it.
import { Catalog, checkOptions, withCompileErrors } from '@pupcat/compiler'
import type { Snapshot } from '@pupcat/diff'
import { takeSnapshot } from '@pupcat/diff'
import { type SnapshotFilter, snapshotFilterSchema } from '@pupcat/site'

export { type Activity, listen } from '@pupcat/compiler'
export { nearest } from '@pupcat/diagnostics'
export { Snapshot, secretScrubber } from '@pupcat/diff'
export { fileOf } from './file-of.ts'
export { Inspection } from './inspection.ts'
export { type ManifestPoint, manifestPoints } from './manifest-points.ts'
export { checkOptions }

export function isCatalog(value: unknown): value is Catalog {
  return value instanceof Catalog
}

export function snapshotOf(catalog: Catalog, filter: SnapshotFilter): Snapshot {
  return withCompileErrors(() => {
    checkOptions(snapshotFilterSchema(), filter, 'snapshotOf()')
    return takeSnapshot(catalog.view, filter, catalog.origin?.compiler)
  })
}
