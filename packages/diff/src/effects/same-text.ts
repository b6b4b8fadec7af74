import type { ResourceView } from '@pupcat/catalog'
import { assembleConcat, type ReadSource } from '@pupcat/check'
import type { ChangeDetail } from '../compare/change.ts'
import { nameOf } from './settings.ts'
import type { SourceReaders } from './whole-files.ts'

/**
 * Drops the details about a file's `content` and `source` if its text is the same on both sides. The text may only come
 * from another place, or have become Sensitive, and the agent then does not write it again.
 */
export function withoutSameText(
  details: readonly ChangeDetail[],
  before: ResourceView | undefined,
  after: ResourceView,
  readers: SourceReaders,
): readonly ChangeDetail[] {
  const others = details.filter(({ aspect, name }) => aspect !== 'source' && name !== 'source' && name !== 'content')
  if (before?.type !== 'File' || after.type !== 'File' || others.length === details.length) return details
  const text = knownText(before, readers.before)
  return text !== undefined && text === knownText(after, readers.after) ? others : details
}

/** Undefined for a folder, and for what only the agent can know. */
function knownText(file: ResourceView, readSource: ReadSource): string | undefined {
  if (file.parameters.has('source_permissions')) return undefined
  const { pieces } = assembleConcat({ resource: file, path: nameOf(file), fragments: [file] }, readSource)
  return pieces[0]?.unknown ? undefined : pieces[0]?.text
}
