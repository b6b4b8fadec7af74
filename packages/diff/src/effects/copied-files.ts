import type { ResourceView } from '@pupcat/catalog'
import type { ChangeDetail } from '../compare/change.ts'
import { sourceRequestOfView } from '../compare/sources.ts'
import { type ManagedFiles, recursesTo } from './managed-files.ts'
import { isPurging } from './purges.ts'
import { isAbsent, nameOf } from './settings.ts'

/** What an agent makes of the changes to the files that a folder copies from its `source`. */
export interface CopiedFiles {
  /** The details that lead to nothing on the machine. */
  readonly idle: ReadonlySet<ChangeDetail>
  /** The paths of copies whose source is gone, and that the folder purges. */
  readonly purged: readonly string[]
  /** The paths of such copies that stay. */
  readonly left: readonly string[]
}

export function copiedFiles(
  before: ResourceView | undefined,
  after: ResourceView,
  details: readonly ChangeDetail[],
  files: () => ManagedFiles,
): CopiedFiles {
  const found = { idle: new Set<ChangeDetail>(), purged: [] as string[], left: [] as string[] }
  if (before?.type !== 'File' || nameOf(before) !== nameOf(after) || isAbsent(after)) return found
  for (const detail of details.filter(({ aspect }) => aspect === 'source')) {
    const path = pathOfCopy(detail.kind === 'removed' ? before : after, detail.name)
    if (path === undefined) continue
    const isOwn = !files().has(path) && files().folderAround(path) === after && recursesTo(after, path)
    const stays = detail.kind === 'removed' && !isPurging(after)
    if (!isOwn || stays) found.idle.add(detail)
    if (isOwn && detail.kind === 'removed') found[stays ? 'left' : 'purged'].push(path)
  }
  return found
}

/** Where a folder puts the file that has this `puppet:` address. Undefined if the resource copies a single file. */
function pathOfCopy(folder: ResourceView, address: string): string | undefined {
  const sources = sourceRequestOfView(folder)?.addresses.map((source) => source.replace(/\/*$/, '/'))
  const source = sources?.find((candidate) => address.startsWith(candidate))
  return source && `${nameOf(folder)}/${address.slice(source.length)}`
}
