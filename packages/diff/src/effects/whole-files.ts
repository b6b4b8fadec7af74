import type { CatalogView, ResourceView } from '@pupcat/catalog'
import {
  assembleConcat,
  type ConcatContent,
  type ConcatFile,
  concatFiles,
  type Piece,
  type ReadSource,
} from '@pupcat/check'
import { type ChangeDetail, kindOf } from '../compare/change.ts'
import type { Comparison } from '../compare/compare.ts'
import type { ComparedResource } from '../compare/compared.ts'
import { refusesDiff } from '../compare/private-content.ts'
import { REDACTED, REDACTED_NEW, REDACTED_OLD } from '../compare/secrets.ts'
import { isAbsent, nameOf } from './settings.ts'

/** A file that several resources make. Its `change` is that of a `File`, and has no details if the file stays the same. */
export interface WholeFile extends ComparedResource {
  /** The changes that it stands for. */
  readonly parts: readonly ComparedResource[]
  /** For a file that is edited in place, the resources that write to it in this run. */
  readonly editors?: readonly ResourceView[] | undefined
  /** Whether a concat file loses its last text, and goes because `create_empty_file` is off. */
  readonly isEmptied?: boolean | undefined
  /** Why the agent could not write it. */
  readonly problem?: string | undefined
}

export interface SourceReaders {
  readonly before: ReadSource
  readonly after: ReadSource
}

/** Parameters of a concat file that are not listed, because the report shows their result: its path and text. */
const SHAPING = /^(?:content|create_empty_file|ensure_newline|force|format|name|order|path|source|tag)$/
/** The only parameters listed for a file that is new, or changes its type. The rest are mostly the module's defaults. */
const STATE = /^(?:owner|group|mode|noop|sel(?:range|role|type|user))$/

/** The concat files that `changes` touch. A plain `File` at the same path on the other side is the same file. */
export function wholeFiles(
  comparison: Comparison,
  changes: readonly ComparedResource[],
  readers: SourceReaders,
): WholeFile[] {
  if (!changes.some(({ resource }) => resource.type.startsWith('Concat_'))) return []
  const byRef = new Map(changes.map((compared) => [compared.resource.ref, compared]))
  const concats = [comparison.before, comparison.after].map(
    (view) => new Map(concatFiles(view).map((file) => [file.path, file])),
  )
  const paths = new Set(concats.toReversed().flatMap((files) => [...files.keys()]))
  return [...paths].flatMap((path) => {
    const before = concats[0]?.get(path) ?? plainFile(comparison.before, path)
    const after = concats[1]?.get(path) ?? plainFile(comparison.after, path)
    const members = [after, before].flatMap((file) => (file ? [file.resource, ...file.fragments] : []))
    const parts = [...new Set(members.flatMap(({ ref }) => byRef.get(ref) ?? []))]
    const resource = (after ?? before)?.resource
    if (!resource || parts.length === 0) return []
    const [old, now] = [before && assembleConcat(before, readers.before), after && assembleConcat(after, readers.after)]
    const details = after && now ? fileDetails(comparison, [before, after], [old, now], parts) : []
    const title = comparison.secrets.scrub(path)
    const place = comparison.place(declaration(resource, after ? comparison.after : comparison.before).location)
    const change = { kind: kindOf(before, after), type: 'File', title, place, details }
    const problem = now?.problem && comparison.secrets.scrub(`${now.problem.resource.ref}: ${now.problem.message}`)
    const isEmptied = now?.absent && !isAbsent(after?.resource) && old?.absent === false
    return [{ change, resource, before: before?.resource, after: after?.resource, parts, isEmptied, problem }]
  })
}

/** The `file` resource at `path`, in the shape of a concat file with one fragment, so that the two can be compared. */
function plainFile({ resources }: CatalogView, path: string): ConcatFile | undefined {
  const resource = resources.find((other) => other.type === 'File' && nameOf(other) === path)
  const hasText =
    resource && (isAbsent(resource) || resource.parameters.has('content') || resource.parameters.has('source'))
  return hasText ? { resource, path, fragments: [resource] } : undefined
}

/** The `Concat` is where a person declared the file. */
function declaration(file: ResourceView, { resources }: CatalogView): ResourceView {
  return resources.find(({ type, title }) => type === 'Concat' && title === file.title) ?? file
}

function fileDetails(
  comparison: Comparison,
  [before, after]: readonly [ConcatFile | undefined, ConcatFile],
  [old, now]: readonly [ConcatContent | undefined, ConcatContent],
  parts: readonly ComparedResource[],
): ChangeDetail[] {
  const isSameType = before?.resource.type === after.resource.type
  const own = comparison
    .details(before?.resource, after.resource)
    .filter(({ aspect, name }) => aspect !== 'containment' && aspect !== 'source' && !SHAPING.test(name))
    .filter(({ name }) => isSameType || STATE.test(name) || (name === 'ensure' && now.absent))
    .map((detail) => ({ ...detail, place: undefined }))
  if (isAbsent(after.resource)) return own.filter(({ kind }) => kind !== 'removed')
  // What the text cannot tell is shown by its fragments' own changes.
  const failed = old?.problem ?? now.problem
  const unknown = [...(old?.pieces ?? []), ...now.pieces].filter((piece) => piece.unknown)
  const untold = parts
    .filter(({ resource }) => failed || unknown.some((piece) => piece.resource.ref === resource.ref))
    .flatMap(({ change }) =>
      change.details
        .filter(({ aspect, name }) => aspect === 'source' || name === 'content' || name === 'source')
        .map((detail) => ({ ...detail, name: `${change.type}[${change.title}] ${detail.name}`, place: undefined })),
    )
  const isPrivate = [before, after].some((file) => file && refusesDiff(file.resource))
  const content = now.problem ? undefined : contentDetail(comparison, old, now, isPrivate)
  return [...(content ? [content] : []), ...untold, ...own]
}

function contentDetail(
  comparison: Comparison,
  old: ConcatContent | undefined,
  now: ConcatContent,
  isPrivate: boolean,
): ChangeDetail | undefined {
  const oldPieces = old && !old.absent && !old.problem ? old.pieces : undefined
  const [before, after] = [oldPieces, now.pieces].map((pieces) => pieces?.map(({ text }) => text).join(''))
  if (before === after) return undefined
  if (isPrivate) return comparison.contentDetail(before, after, { hidden: 'show_diff' })
  const shownBefore = oldPieces && redacted(oldPieces, now.pieces, REDACTED_OLD)
  return comparison.contentDetail(shownBefore, redacted(now.pieces, oldPieces, REDACTED_NEW))
}

/** A fragment that is Sensitive on either side becomes one line, which says whether it changed. */
function redacted(pieces: readonly Piece[], others: readonly Piece[] | undefined, marker: string): string {
  const counterparts = new Map(others?.map((piece) => [piece.resource.ref, piece]))
  // If the other side is Sensitive as a whole, as a plain File or a merged document is, any piece may hold its secret.
  const own = new Set(pieces.map(({ resource }) => resource.ref))
  const hasStraySecret = others?.some(
    ({ sensitive, resource }) => sensitive && resource.type !== 'Concat_fragment' && !own.has(resource.ref),
  )
  return pieces
    .map((piece) => {
      const other = counterparts.get(piece.resource.ref)
      if (!piece.sensitive && !(other?.sensitive ?? hasStraySecret)) return piece.text
      return `${!others || other?.text === piece.text ? REDACTED : marker}\n`
    })
    .join('')
}
