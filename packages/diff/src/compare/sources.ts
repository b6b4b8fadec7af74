import type { SourceRequest } from '@pupcat/catalog'

export { type SourceRequest, sourceRequestOf, sourceRequestOfView } from '@pupcat/catalog'

/** A file's bytes, or only their number where they are too many to show. */
export type FileContent = Uint8Array | number

/** A file that would be served differently. It is undefined on a side that does not have it. */
interface ContentDifference {
  readonly address: string
  readonly before: FileContent | undefined
  readonly after: FileContent | undefined
}

/** A file that has gained or lost the executable bit, which is all that git keeps of a mode. */
interface ModeDifference {
  readonly address: string
  readonly isExecutable: boolean
}

export type SourceDifference = ContentDifference | ModeDifference

export type CompareSources = (before: SourceRequest | undefined, after: SourceRequest | undefined) => SourceDifference[]
