import { variantOf } from '../pcore/choices.ts'
import type { IntegerType } from '../pcore/numeric.ts'
import type { PType } from '../pcore/type.ts'

/** A hash's key or an array's index. */
export type Key = string | number

/** One step from the checked value down to its wrong part. */
export interface Step {
  readonly text: string
  /** Whether it picks an alternative, which leads to no other part of the value. */
  readonly isChoice: boolean
  readonly key?: Key
}

export type Path = readonly Step[]

export type Mismatch =
  /** A `pattern` mismatch quotes the string that failed. */
  | { readonly kind: 'type' | 'pattern'; readonly path: Path; readonly expected: PType; readonly actual: PType }
  | {
      readonly kind: 'size' | 'count'
      readonly path: Path
      readonly expected: IntegerType
      readonly actual: IntegerType
    }
  /** With `isShared`, the same complaint from every alternative is told once. `key` is one that does not belong. */
  | {
      readonly kind: 'plain'
      readonly path: Path
      readonly text: string
      readonly isShared: boolean
      readonly key?: Key
    }

export function into(path: Path, text: string, isChoice = false): Path {
  return [...path, { text, isChoice }]
}

export function intoPart(path: Path, text: string, key: Key): Path {
  return [...path, { text, isChoice: false, key }]
}

export function wrongType(path: Path, expected: PType, actual: PType, kind: 'type' | 'pattern' = 'type'): Mismatch {
  return { kind, path, expected: expected.normalize(), actual: actual.normalize() }
}

export function complaint(path: Path, text: string, isShared = false): Mismatch {
  return { kind: 'plain', path, text, isShared }
}

export function unrecognizedKey(path: Path, key: string): Mismatch {
  return { kind: 'plain', path, text: `unrecognized key '${key}'`, isShared: false, key }
}

export function withoutStep(mismatch: Mismatch, index: number): Mismatch {
  return { ...mismatch, path: mismatch.path.toSpliced(index, 1) }
}

/**
 * Joins what the alternatives of a Variant, or the signatures of a function, found wrong. When as many complaints
 * of one sort as there are alternatives concern the same part, they become one, and the choice at `depth` is dropped.
 */
export function mergeAlternatives(found: readonly Mismatch[][], depth: number, sizeKind: 'size' | 'count'): Mismatch[] {
  const all = found.flat()
  const sorts: ((mismatch: Mismatch) => boolean)[] = [
    ({ kind }) => kind === sizeKind || kind === 'count',
    (mismatch) => mismatch.kind === 'plain' && mismatch.isShared,
    ({ kind }) => kind === 'type' || kind === 'pattern',
  ]
  const group = sorts
    .map((isOfSort) => all.filter(isOfSort))
    .find((group) => group.length === found.length && new Set(group.map(subjectOf)).size === 1)
  const merged = group === undefined ? all : [group.reduce(join)]
  return merged.length === 1 ? merged.map((mismatch) => withoutStep(mismatch, depth)) : merged
}

function subjectOf(mismatch: Mismatch): string {
  const steps = mismatch.path.filter((step) => !step.isChoice).map((step) => step.text)
  return JSON.stringify([steps, mismatch.kind === 'plain' && mismatch.text])
}

function join(a: Mismatch, b: Mismatch): Mismatch {
  if (a.kind === 'plain' || b.kind === 'plain') return a
  if (a.kind === 'type' || a.kind === 'pattern') {
    return wrongType(a.path, variantOf([a.expected, b.expected]), a.actual, a.kind)
  }
  const areSizes = (a.kind === 'size' || a.kind === 'count') && (b.kind === 'size' || b.kind === 'count')
  return areSizes ? { ...a, expected: a.expected.union(b.expected) } : a
}
