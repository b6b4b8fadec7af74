import type { ResourceChange } from '../compare/change.ts'
import { wordsOf, wordsOfChange } from '../compare/words.ts'
import type { DiffCause } from '../effects/effect.ts'

/**
 * An edit whose words do not show is dropped once others explain this share of the change's words. Text is mostly copied,
 * while code and data may only switch something on.
 */
const ENOUGH_EXPLAINED = { template: 0.8, file: 0.8, manifest: 1, hiera: Infinity } as const

/** A possible cause. */
export interface Edit {
  readonly cause: DiffCause
  /** Gives the line, where `cause` has none because it is slow to find. */
  readonly locate?: () => Pick<DiffCause, 'line'>
  /** The words that it brings or takes away. They may be secret. */
  readonly words: ReadonlySet<string>
}

/** An edit, with those of its words that the change shows. */
interface Weighed extends Edit {
  readonly evidence: readonly string[]
}

/**
 * The code may lead to more edits than matter, such as in a branch that did not run. The change's words tell them apart.
 * With `mustShow`, no other edit is kept than one whose words show plainly.
 */
export function likeliest(edits: readonly Edit[], change: ResourceChange, mustShow = false): DiffCause[] {
  const changed = wordsOfChange(change)
  const names = wordsOf([change.title, ...change.details.map(({ name }) => name)].join(' '))
  const weighed = edits.map((edit) => ({
    ...edit,
    evidence: [...edit.words].filter((word) => changed.has(word) || names.has(word)),
  }))
  const explained = new Set(
    weighed.filter(showsPlainly).flatMap(({ evidence }) => evidence.filter((word) => changed.has(word))),
  )
  const isNeedless = (edit: Weighed): boolean =>
    !showsPlainly(edit) &&
    (mustShow || (explained.size > 0 && explained.size >= changed.size * ENOUGH_EXPLAINED[edit.cause.kind]))
  const kept = weighed.filter((edit) => !isNeedless(edit) && !weighed.some((other) => outdoes(other, edit)))
  return [
    ...new Map(
      kept
        .map(({ cause, locate }) => ({ ...cause, ...locate?.() }))
        .map((cause) => [`${cause.file}:${cause.line}`, cause]),
    ).values(),
  ]
}

function showsPlainly({ words, evidence }: Weighed): boolean {
  return evidence.length > 0 && evidence.length * 2 >= words.size
}

/** Of two edits of one file or one Hiera key, the one that shows all that the other does and more, or no less and alone plainly. */
function outdoes(one: Weighed, other: Weighed): boolean {
  if ((one.cause.key ?? one.cause.file) !== (other.cause.key ?? other.cause.file)) return false
  if (showsPlainly(one) !== showsPlainly(other))
    return showsPlainly(one) && one.evidence.length >= other.evidence.length
  return one.evidence.length > other.evidence.length && other.evidence.every((word) => one.evidence.includes(word))
}
