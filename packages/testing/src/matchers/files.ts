import { type Catalog, type NodeFile, testSupport } from '@pupcat/api'
import type { MatcherState } from 'vitest'
import { entriesOf, matchesValue } from './match-value.ts'
import type { FileMatchOptions } from './types.ts'
import { paragraphs, section, type Verdict } from './verdict.ts'

const FIELDS = ['content', 'kind', 'owner', 'group', 'mode', 'target'] as const

type Field = (typeof FIELDS)[number]

export function toHaveFile(
  state: MatcherState,
  catalog: Catalog,
  path: string,
  expected?: unknown,
  options: FileMatchOptions = {},
): Verdict {
  if (typeof path !== 'string') throw new TypeError("toHaveFile() takes a path, such as '/etc/motd'")
  const wanted = fieldsOf(expected)
  const { file, shown, paths } = testSupport.fileOf(catalog, path, options)
  if (!file || !shown) {
    const nearest = testSupport.nearest(path, paths)
    const message = `Expected the node to get ${path}, but the catalog does not manage it`
    return { pass: false, message: () => message + (nearest ? `. The nearest is ${nearest}` : '') }
  }
  // Under `not` too: what is not known must not pass for what is not there.
  const doubts = [...file.problems, ...(wanted.has('content') ? file.unknown : [])]
  if (doubts.length > 0) {
    return { pass: state.isNot, message: () => paragraphs(section(`Cannot tell what ${path} will hold:`, doubts)) }
  }
  if (file.kind === 'absent' && !wanted.has('kind')) {
    return { pass: false, message: () => `Expected the node to get ${path}, but ${file.resources[0]} removes it` }
  }
  const wrong = [...wanted].filter(([field, value]) => !matchesValue(state, value, file[field]))
  const details = (wrong.length > 0 ? wrong : [...wanted]).map(([field, value]) => describe(state, shown, field, value))
  const claim = wrong.length > 0 ? `${path} is not as expected` : `Expected the node not to get such a ${path}`
  return { pass: wrong.length === 0, message: () => paragraphs(`${claim} (${file.resources.join(', ')})`, details) }
}

/** Anything but a plain object stands for the content. */
function fieldsOf(expected: unknown): Map<Field, unknown> {
  const entries = entriesOf(expected) ?? (expected === undefined ? [] : [['content', expected]])
  return new Map(
    entries.map(([name, value]) => {
      const field = FIELDS.find((known) => known === name)
      if (!field) throw new TypeError(`A file has no '${String(name)}'. It has: ${FIELDS.join(', ')}`)
      return [field, value]
    }),
  )
}

/** `file` has its secrets redacted, and then a diff would show the expected secret as a difference. */
function describe({ utils }: MatcherState, file: NodeFile, field: Field, expected: unknown): string {
  const actual = file[field]
  if (field !== 'content' || typeof actual !== 'string')
    return `${field}: expected ${utils.printExpected(expected)}, found ${utils.printReceived(actual)}`
  if (file.redacted) return `Its content, with secrets redacted:\n${actual}`
  const difference = typeof expected === 'string' && expected !== actual ? utils.diff(expected, actual) : undefined
  return difference ?? `Expected content: ${utils.printExpected(expected)}\nIts content:\n${actual}`
}
