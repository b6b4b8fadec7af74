import type { PuppetValue } from '@pupcat/compiler'
import { writeResource } from './write.ts'

export const SNAPSHOT_VERSION = 1
/** What the first line starts with. The version follows. */
export const SNAPSHOT_HEADING = 'pupcat snapshot, version '

export interface SnapshotResource {
  readonly type: string
  readonly title: string
  /** The classes, defines and stages that contain it directly, as references. */
  readonly containers: readonly string[]
  readonly exported: boolean
  /** A Sensitive value holds null. */
  readonly parameters: Readonly<Record<string, PuppetValue>>
}

/** A catalog as a reviewer wants it: what is managed, and nothing that changes from run to run. */
export class Snapshot {
  /** @internal */
  constructor(readonly resources: readonly SnapshotResource[]) {}

  /** The stored form. */
  toString(): string {
    return [`${SNAPSHOT_HEADING}${SNAPSHOT_VERSION}\n`, ...this.resources.map(writeResource)].join('\n')
  }
}
