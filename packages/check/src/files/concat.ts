import type { CatalogView, ResourceView } from '@pupcat/catalog'
import { rubyCompare, rubyEquals, type Value } from '@pupcat/types'
import { attributeOf } from '../attributes.ts'
import { mergePieces } from './concat-formats.ts'
import { isOn, type Piece, pieceOf, textOf, Unwritable } from './content.ts'
import type { ReadSource } from './served.ts'

/** A file of puppetlabs-concat. */
export interface ConcatFile {
  /** The `Concat_file`, which a `Concat` of the same title usually contains. */
  readonly resource: ResourceView
  readonly path: string
  /** The `Concat_fragment` resources that go into it, in the catalog's order. The header is one of them. */
  readonly fragments: readonly ResourceView[]
}

export interface ConcatContent {
  /** The file's text is these, joined. A YAML or JSON file is one piece, and then any that are unknown. */
  readonly pieces: readonly Piece[]
  /** Whether the agent removes the file: by `ensure`, or because it is empty and `create_empty_file` is off. */
  readonly absent: boolean
  /** Why the agent would fail to assemble it. There are no pieces then. */
  readonly problem?: Unwritable | undefined
}

/** The concat files of a compiled or a stored catalog. */
export function concatFiles({ resources }: CatalogView): ConcatFile[] {
  const fragments = resources
    .filter(({ type }) => type === 'Concat_fragment')
    .map((resource) => ({ resource, target: textOf(resource, 'target'), tag: attributeOf(resource, 'tag') }))
  return resources
    .filter(({ type }) => type === 'Concat_file')
    .map((resource) => {
      const path = textOf(resource, 'path') ?? resource.title
      const tags = attributeOf(resource, 'tag')
      const own = fragments.filter(
        ({ target, tag }) => target === path || target === resource.title || hasTag(tags, tag),
      )
      return { resource, path, fragments: own.map((fragment) => fragment.resource) }
    })
}

/** Puts a file's fragments together by the module's rules for order, newlines and format. */
export function assembleConcat(file: ConcatFile, readSource: ReadSource): ConcatContent {
  const { resource } = file
  if (textOf(resource, 'ensure') === 'absent') return { pieces: [], absent: true }
  try {
    const parts = inOrder(file).map((fragment) => fragmentPiece(fragment, file, readSource))
    const pieces = (textOf(resource, 'format') ?? 'plain') === 'plain' ? parts : mergePieces(resource, parts)
    const isEmpty = pieces.every(({ text }) => text === '')
    return { pieces, absent: isEmpty && !isOn(resource, 'create_empty_file', true) }
  } catch (error) {
    if (error instanceof Unwritable) return { pieces: [], absent: false, problem: error }
    throw error
  }
}

function hasTag(tags: Value | undefined, tag: Value | undefined): boolean {
  if (tags === undefined || tag === undefined) return false
  return rubyEquals(tags, tag) || (Array.isArray(tags) && tags.includes(tag))
}

/** Each with its `order`. Fragments that cannot be compared stay as the catalog has them. */
export function fragmentsInOrder(file: ConcatFile): { fragment: ResourceView; order: string }[] {
  let { fragments } = file
  try {
    fragments = inOrder(file)
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error
  }
  return fragments.map((fragment) => ({ fragment, order: orderOf(fragment) }))
}

function orderOf(fragment: ResourceView): string {
  return textOf(fragment, 'order') ?? '10'
}

/** By `order` and then by name. `numeric` reads each of the two as a number where it is one. */
function inOrder({ resource, fragments }: ConcatFile): ResourceView[] {
  const isNumeric = textOf(resource, 'order') !== 'alpha'
  const keyOf = (fragment: ResourceView): Value[] => {
    // The module joins the two with underscores and splits them again, so an order that has some is cut there.
    const joined = `${orderOf(fragment)}___${textOf(fragment, 'name') ?? fragment.title}`
    const parts = (isNumeric ? /^(.*?)___(.*)$/s : /^(.*?)__(.*)$/s).exec(joined)?.slice(1) ?? []
    return parts.map((part) => (isNumeric && /^\d+$/.test(part) ? Number(part) : part))
  }
  return fragments
    .map((fragment) => ({ fragment, key: keyOf(fragment) }))
    .sort((a, b) => {
      const order = rubyCompare(a.key, b.key)
      if (order !== undefined) return order
      const pair = `${a.fragment.ref} and ${b.fragment.ref}`
      throw new Unwritable(
        resource,
        `A numeric order cannot compare ${pair}, as one has a number where the other has text`,
      )
    })
    .map(({ fragment }) => fragment)
}

function fragmentPiece(fragment: ResourceView, { resource, path }: ConcatFile, readSource: ReadSource): Piece {
  const piece = pieceOf(fragment, readSource)
  if (!piece) throw new Unwritable(fragment, "Set either 'source' or 'content'")
  const newline = path.startsWith('/') ? '\n' : '\r\n'
  const needsNewline = isOn(resource, 'ensure_newline') && !piece.unknown && !piece.text.endsWith(newline)
  return needsNewline ? { ...piece, text: piece.text + newline } : piece
}
