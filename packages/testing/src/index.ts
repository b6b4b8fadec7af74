// `pupcat/vitest`. Importing it adds the matchers, and everything here is a promise to users.
import { type Catalog, type Snapshot, type SnapshotFilter, testSupport } from '@pupcat/api'
import { expect } from 'vitest'
import { matchers } from './matchers/index.ts'
import type { CatalogMatchers } from './matchers/types.ts'
import { startRecording } from './recorder.ts'

export { absent } from './matchers/match-value.ts'
export type { ExpectedFailure, ExpectedFile, ExpectedParameters, ResourceName } from './matchers/types.ts'

declare module 'vitest' {
  // Type parameters would have to repeat vitest's, which differ between its versions.
  interface Matchers extends CatalogMatchers {}
}

/** A part of a catalog, for `toMatchSnapshot` and its kin. They take a whole catalog as it is. */
export function snapshotOf(catalog: Catalog, filter: SnapshotFilter = {}): Snapshot {
  if (!testSupport.isCatalog(catalog)) throw new TypeError('snapshotOf() takes a catalog. Is an await missing?')
  return testSupport.snapshotOf(catalog, filter)
}

expect.extend(matchers())
expect.addSnapshotSerializer({
  test: (value) => testSupport.isCatalog(value) || value instanceof testSupport.Snapshot,
  serialize: (value: Catalog | Snapshot) => String(testSupport.isCatalog(value) ? snapshotOf(value) : value).trimEnd(),
})
startRecording()
