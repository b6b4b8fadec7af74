import type { ChangeDetail, ResourceChange } from '../compare/change.ts'
import { abridged, type Stretches, stretchesOf } from './line-pairs.ts'
import { count, visible } from './text.ts'

export type Tone = 'added' | 'removed' | 'changed' | 'action' | 'cause' | 'plain' | 'quiet'

/** One line of any format, safe to show. Its first column is its sign, as in a diff. */
export interface Line {
  readonly tone: Tone
  readonly text: string
  /** `text` again, for a line that is much like the one that it replaces or is replaced by. */
  readonly stretches?: Stretches | undefined
  /** `file:line` */
  readonly place?: string | undefined
}

/** How much a format shows. Whatever is left out is counted in its place. */
export interface Room {
  readonly nodes: number
  readonly variants: number
  readonly details: number
  readonly diffLines: number
  readonly actions: number
  /** How many edited files, and how many of the classes and defines that a change comes through. */
  readonly origins: number
  /** Whether those classes and defines are also shown in full, and long lines with all that does not differ in them. */
  readonly unfolds?: boolean
}

export const ALL_THE_ROOM: Room = {
  nodes: Infinity,
  variants: Infinity,
  details: Infinity,
  diffLines: Infinity,
  actions: Infinity,
  origins: Infinity,
  unfolds: true,
}

const SIGNS = { added: '+', removed: '-', changed: '~' } as const
const TONES: Readonly<Record<string, Tone>> = { '+': 'added', '-': 'removed', ' ': 'plain' }
const LONGEST_PAIR = 70
const LONGEST_WHOLE_LINE = 200

export function changeLines(change: ResourceChange, room: Room): [Line, ...Line[]] {
  const { kind, type, title, details } = change
  const heading = { tone: kind, text: `${SIGNS[kind]} ${visible(`${type}[${title}]`)}`, place: placeText(change.place) }
  const lines = details.slice(0, room.details).flatMap((detail) => detailLines(detail, change, room))
  const left = details.length - room.details
  return [heading, ...lines, ...(left > 0 && room.details > 0 ? [quiet(`… ${count(left, 'more difference')}`)] : [])]
}

function detailLines(detail: ChangeDetail, change: ResourceChange, room: Room): Line[] {
  const { kind, aspect, lines, hidden } = detail
  const { before, after } = detail.written ?? detail
  const name = aspect === 'containment' ? 'contained in' : visible(detail.name)
  const place = detailPlace(detail, change)
  const line = (text: string): Line => ({
    tone: kind === 'changed' ? 'plain' : kind,
    text: `${kind === 'changed' ? ' ' : SIGNS[kind]}   ${name}${text}`,
    place,
  })
  if (hidden)
    return [line(`: ${kind}, but ${hidden === 'sensitive' ? 'Sensitive' : 'show_diff is false'}, so not shown`)]
  if (lines && !detail.written) {
    const left = lines.length - room.diffLines
    const more = left > 0 ? [quiet(`  … ${count(left, 'more line')}`)] : []
    return [line(lines.length > 0 ? ':' : ': empty'), ...diffLines(lines, room), ...more]
  }
  if (before === undefined || after === undefined) return [line(`: ${visible(before ?? after ?? '')}`)]
  if (before.length + after.length <= LONGEST_PAIR) return [line(`: ${visible(before)} → ${visible(after)}`)]
  return [line(':'), ...diffLines([`-${before}`, `+${after}`], { ...room, diffLines: 2 })]
}

/** The bar keeps a file's line from passing for one of ours, or for a command to a CI runner. */
function diffLines(lines: readonly string[], room: Room): Line[] {
  const shown = lines.slice(0, room.diffLines)
  const pairs = stretchesOf(shown)
  return shown.map((line, at) => {
    const sign = line.charAt(0)
    const tone = TONES[sign]
    if (!tone) return quiet(`  ${visible(line)}`)
    const whole = pairs.get(at) ?? [line.slice(1)]
    const isCut = pairs.has(at) && !room.unfolds && line.length > LONGEST_WHOLE_LINE
    const [first, ...rest] = (isCut ? abridged(whole) : whole).map(visible)
    const stretches = [`${sign}     | ${first}`, ...rest]
    return { tone, text: stretches.join(''), stretches }
  })
}

export function quiet(text: string): Line {
  return { tone: 'quiet', text: `    ${text}` }
}

/** Only what the resource's own place does not tell. An added resource's parameters are mostly right below it. */
function detailPlace({ place }: ChangeDetail, change: ResourceChange): string | undefined {
  if (!place || place.file !== change.place?.file) return placeText(place)
  return change.kind === 'added' || place.line === change.place.line ? undefined : `line ${place.line}`
}

function placeText(place: ResourceChange['place']): string | undefined {
  return place && `${visible(place.file)}:${place.line}`
}

export function plainLine({ text, place }: Line): string {
  return place ? `${text}  (${place})` : text
}
