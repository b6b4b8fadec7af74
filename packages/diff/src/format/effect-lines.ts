import { isDeepStrictEqual } from 'node:util'
import type { ChangeDetail, ResourceChange } from '../compare/change.ts'
import type { DiffAction, DiffCause } from '../effects/effect.ts'
import { obtain } from '../obtain.ts'
import { changeLines, type Line, quiet, type Room } from './change-lines.ts'
import type { Entry, Group, Variant } from './group.ts'
import { count, listOf, visible } from './text.ts'

const LONGEST_FOLDED_VALUES = 50
const NAMED_PARAMETERS = 3

export function entryLines(entry: Entry, group: Group, room: Room): Line[] {
  const lines = entry.slice(0, room.variants).flatMap((variant) => {
    const folded = room.unfolds
      ? foldedLines(variant, room).map((line) => ({
          ...line,
          text: `${line.text.charAt(0)}       ${line.text.slice(1)}`,
        }))
      : []
    return [
      ...variantLines(variant, variant.nodes.length < group.nodes.length, room, !room.unfolds),
      ...(folded.length > 0 ? [quiet('folded here:'), ...folded] : []),
    ]
  })
  const rest = entry.slice(room.variants)
  if (rest.length === 0) return lines
  const nodes = new Set(rest.flatMap((variant) => variant.nodes))
  return [
    ...lines,
    quiet(`… and with other values on ${count(nodes.size, 'more node')}, in ${count(rest.length, 'variant')}`),
  ]
}

/**
 * The resource, what the agent does about it, where the change comes from, and then the values. With `mayRefer`, it does
 * not repeat where the change above it comes from.
 */
export function variantLines(variant: Variant, namesNodes: boolean, room: Room, mayRefer = false): Line[] {
  const { effect, nodes, exact, previous } = variant
  const [heading, ...details] = changeLines(withoutFoldedContainer(variant), room)
  const origin = originLines(variant, room)
  const isRepeated = mayRefer && origin.length > 1 && previous && isDeepStrictEqual(origin, originLines(previous, room))
  const remarks = [
    namesNodes && `on ${listOf(nodes, room.nodes)}`,
    !exact && `as on ${visible(nodes[0] ?? '')}; the other nodes have their own name, address or nearby lines`,
    effect?.remark && visible(effect.remark),
  ]
  // Restarts go before the other refreshes, so that a shortened list keeps them.
  const refreshes = effect?.refreshes.toSorted((a, b) => Number(b.verb === 'restarts') - Number(a.verb === 'restarts'))
  const actions = [...(effect?.actions ?? []), ...(refreshes ?? [])]
  return [
    effect?.unmanaged ? { ...heading, text: `${heading.text}: no longer managed, not removed` } : heading,
    ...remarks.flatMap((remark) => (remark ? quiet(`(${remark})`) : [])),
    ...some(actions.map(actionLine), room.actions, 'more action'),
    ...(isRepeated ? [quiet('cause: as above')] : origin),
    ...details,
  ]
}

/** In full, the changes that fold under this variant and under none before it. */
export function foldedLines({ firstFolded }: Variant, room: Room): Line[] {
  return firstFolded.flatMap((change) => changeLines(change, room))
}

function originLines({ change, causes, folded }: Variant, room: Room): Line[] {
  // Every fragment comes and goes with its file.
  const via = [...folded.values()].filter(({ type }) => change.kind === 'changed' || type !== 'Concat::Fragment')
  return [...some(causeLines(causes), room.origins, 'more edited file'), ...viaLines(via, room.origins)]
}

/** A new resource's `via` already names its container. */
function withoutFoldedContainer({ change, folded }: Variant): ResourceChange {
  if (change.kind !== 'added') return change
  const refs = new Set(Array.from(folded.values(), ({ type, title }) => `${type}[${title}]`))
  return {
    ...change,
    details: change.details.filter(({ aspect, after = '' }) => aspect !== 'containment' || !refs.has(after)),
  }
}

function some(lines: readonly Line[], most: number, noun: string): Line[] {
  // To say that one line is left out would save nothing.
  if (most > 0 && lines.length <= most + 1) return [...lines]
  return most === 0 ? [] : [...lines.slice(0, most), quiet(`… ${count(lines.length - most, noun)}`)]
}

function actionLine({ verb, resource, note }: DiffAction): Line {
  return { tone: 'action', text: visible(`!   ${verb} ${resource}${note ? ` ${note}` : ''}`) }
}

/** A line for each file. */
function causeLines(causes: ReadonlyMap<string, DiffCause>): Line[] {
  const files = new Map<string, DiffCause[]>()
  for (const cause of causes.values()) obtain(files, `${cause.file} ${cause.deleted}`, () => []).push(cause)
  return Array.from(files.values(), (own) => {
    const numbers = own.flatMap(({ line }) => line ?? []).sort((a, b) => a - b)
    const remarks = [...new Set(own.flatMap(({ key }) => key ?? [])), ...(own[0]?.deleted ? ['deleted'] : [])]
    const place = `${own[0]?.file}${numbers.length > 0 ? `:${listOf(numbers.map(String), 6)}` : ''}`
    return {
      tone: 'cause',
      text: visible(`    cause: ${place}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`),
    }
  })
}

/** A fragment's define says all that the fragment would. A class that changes in other ways on other nodes comes once. */
function viaLines(folded: readonly ResourceChange[], most: number): Line[] {
  const texts = new Map<string, string>()
  for (const change of folded.filter(({ type }) => !type.startsWith('Concat_') && type !== 'File'))
    obtain(texts, `${change.type}[${change.title}]`, () => briefly(change))
  return texts.size > 0 && most > 0 ? [quiet(`via: ${listOf([...texts.values()], Math.min(most, 6))}`)] : []
}

function briefly({ kind, type, title, details }: ResourceChange): string {
  const parameters = details.filter(({ aspect }) => aspect === 'parameter')
  const names = parameters.length === 1 ? parameters.map(withValues) : parameters.map(({ name }) => name)
  const what = kind === 'changed' ? listOf(names, NAMED_PARAMETERS, String) : kind
  return `${type}[${title}]${what ? ` (${what})` : ''}`
}

function withValues(detail: ChangeDetail): string {
  const { before, after } = detail.written ?? detail
  const values = `${before ?? 'undef'} → ${after ?? 'undef'}`
  const isShown = (before ?? after) !== undefined && values.length <= LONGEST_FOLDED_VALUES
  return isShown ? `${detail.name}: ${values}` : detail.name
}
