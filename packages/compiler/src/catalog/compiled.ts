import { randomUUID } from 'node:crypto'
import { serializeCatalog, serializeExports, writeCatalog } from '@pupcat/catalog'
import { isObserved } from '../files/activity.ts'
import type { StreamedFile } from '../files/streamed-file.ts'
import type { Evaluated } from '../run/compiler.ts'
import type { Profile } from '../run/profile.ts'
import { toProfile } from '../run/profile.ts'

export interface Compiled {
  /** Puppet's JSON. */
  readonly text: string
  /** What the node exports, as JSON of the same form. */
  readonly exports?: string | undefined
  readonly profile: Profile | undefined
  /** The whole compilation, kept only under a test runner, whose matchers may run checks on it later. */
  readonly origin?: Evaluated | undefined
}

/** With `into`, the JSON replaces what that file holds, and `text` is empty. */
export function toCompiled(result: Evaluated, into?: StreamedFile): Compiled {
  const stamp = { version: Math.floor(Date.now() / 1000), uuid: randomUUID() }
  into?.discard()
  if (into) writeCatalog(result.catalog, stamp, (piece) => into.write(piece))
  return {
    text: into ? '' : serializeCatalog(result.catalog, stamp),
    exports: into ? undefined : serializeExports(result.catalog),
    profile: result.profile && toProfile(result),
    origin: isObserved() ? result : undefined,
  }
}
