import { join } from 'node:path'
import { isPresent, realPath } from '@pupcat/compiler'
import { SemVer, SemVerRange } from '@pupcat/types'
import { readStored } from '../cache/stored-json.ts'
import type { Identity } from '../sources/fetcher.ts'
import { type Metadata, metadataSchema } from '../sources/forge-answers.ts'
import { isCommitId } from '../sources/git-remote.ts'
import {
  type ForgeOrigin,
  type GitOrigin,
  type RemoteOrigin,
  type Wanted,
  withoutCredentials,
} from '../wanted/wanted.ts'
import { commitInClone } from './local-git.ts'
import { type Marker, readMarker } from './marker.ts'

/** How the folder of a module compares with its pin, as far as that can be told with no network. */
export interface Standing {
  /** `unknown` is for a pin that moves, such as a branch, and for files that do not say what they are. */
  readonly verdict: 'absent' | 'at-pin' | 'off-pin' | 'unknown'
  /** What is there, for people. */
  readonly found?: string | undefined
  readonly marker?: Marker | undefined
}

export function standingOf({ path, origin }: Wanted<RemoteOrigin>): Standing {
  if (!isPresent(path) || realPath(path) === undefined) return { verdict: 'absent' }
  const marker = readMarker(path)
  const judged = (fits: boolean | undefined, found: string | undefined): Standing => {
    const verdict = fits === undefined ? 'unknown' : fits ? 'at-pin' : 'off-pin'
    return { verdict, found, marker }
  }
  if (marker) return judged(markerFits(marker, origin), describe(marker))
  if (origin.kind === 'git') {
    const head = commitInClone(path, 'HEAD')
    return judged(head === undefined ? undefined : cloneFits(path, head, origin), head?.slice(0, 7))
  }
  const { name, version } = (origin.kind === 'forge' && metadataIn(path)) || {}
  if (origin.kind !== 'forge' || name === undefined || version === undefined) return judged(undefined, undefined)
  const release = { source: name.replace('/', '-'), version }
  return judged(releaseFits(release, origin), describe(release))
}

export function metadataIn(folder: string): Metadata | undefined {
  return readStored(join(folder, 'metadata.json'), metadataSchema())
}

/** `puppetlabs-stdlib 9.7.0`, or `https://example.com/app.git v1 (0a1b2c3)`. */
export function describe({ source, version, ref }: Identity): string {
  if (ref === undefined) return `${source} ${version.length === 64 ? version.slice(0, 7) : version}`.trimEnd()
  return isCommitId(ref) ? `${source} ${version.slice(0, 7)}` : `${source} ${ref} (${version.slice(0, 7)})`
}

export function describePin(origin: RemoteOrigin): string {
  if (origin.kind === 'forge') return `${origin.slug} ${origin.version === 'present' ? '' : origin.version}`.trimEnd()
  const source = withoutCredentials(origin.url)
  if (origin.kind === 'tarball') return describe({ source, version: origin.sha256 ?? '' })
  return `${source} ${origin.followsControlBranch ? ':control_branch' : origin.refs[0]}`
}

function markerFits(marker: Marker, origin: RemoteOrigin): boolean | undefined {
  if (origin.kind === 'forge') return releaseFits(marker, origin)
  if (marker.source !== withoutCredentials(origin.url)) return false
  if (origin.kind === 'tarball') return marker.version === (origin.sha256 ?? '')
  if (marker.subdirectory !== origin.subdirectory) return false
  if (origin.followsControlBranch) return undefined
  const [first = ''] = origin.refs
  if (marker.isFixed && marker.ref === first) return true
  if (isCommitId(first) && marker.version.startsWith(first.toLowerCase())) return true
  return origin.refs.includes(marker.ref ?? '') ? undefined : false
}

function releaseFits({ source, version }: Identity, origin: ForgeOrigin): boolean | undefined {
  if (source.toLowerCase() !== origin.slug.toLowerCase()) return false
  if (origin.version === 'latest') return undefined
  if (origin.version === 'present' || origin.version === version) return true
  const parsed = SemVer.tryParse(version)
  return parsed !== undefined && SemVerRange.parse(origin.version).includes(parsed)
}

function cloneFits(path: string, head: string, { refs, followsControlBranch }: GitOrigin): boolean | undefined {
  const [first = ''] = refs
  if (followsControlBranch) return undefined
  const tagged = commitInClone(path, `refs/tags/${first}`)
  if (tagged !== undefined) return tagged === head
  if (isCommitId(first)) return head.startsWith(first.toLowerCase())
  // A clone has all branches, so a name that it does not know is of a tag that was made since.
  const isBranch = refs.some((ref) => [ref, `origin/${ref}`].some((name) => commitInClone(path, name)))
  return isBranch ? undefined : false
}
