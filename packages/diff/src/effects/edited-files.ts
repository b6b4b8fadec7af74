import type { CatalogView, ResourceView } from '@pupcat/catalog'
import { type EditStep, hasSecret, isEdit, type Preview } from '@pupcat/check'
import { type ChangeDetail, kindOf } from '../compare/change.ts'
import type { Comparison } from '../compare/compare.ts'
import type { ComparedResource } from '../compare/compared.ts'
import { REDACTED, REDACTED_NEW, REDACTED_OLD } from '../compare/secrets.ts'
import type { WholeFile } from './whole-files.ts'

/** Runs a side's catalog on the base, or on what an `earlier` run has left of it. */
export type RunOnBase = (side: 'before' | 'after', view: CatalogView, earlier?: Preview) => Preview

/** Why a changed edit has no lines to show. */
export interface Unshown {
  readonly remark: string
  /** Whether it is known to leave its file alone, and so to refresh nothing. */
  readonly isIdle: boolean
}

export interface EditedFiles {
  readonly files: readonly WholeFile[]
  readonly unshown: ReadonlyMap<ResourceView, Unshown>
}

type Text = EditStep['before']

/**
 * What changed `file_line`, `ini_setting` and `augeas` resources do to the files of a base. The old catalog runs first,
 * as it has on the machine, so a line that it added stays unless the new catalog takes it away.
 */
export function editedFiles(
  comparison: Comparison,
  changes: readonly ComparedResource[],
  run: RunOnBase | undefined,
): EditedFiles {
  const changed = new Map(changes.flatMap((part) => (part.after && isEdit(part.after) ? [[part.after, part]] : [])))
  if (!run || changed.size === 0) return { files: [], unshown: new Map() }
  const old = run('before', comparison.before)
  const now = run('after', comparison.after, old)
  const writes = now.steps.filter(({ before, after }) => before?.clear !== after?.clear)

  const paths = new Set(writes.filter(({ resource }) => changed.has(resource)).map(({ path }) => path))
  const files = [...paths].flatMap((path): WholeFile[] => {
    const editors = writes.filter((step) => step.path === path).map(({ resource }) => resource)
    const parts = editors.flatMap((resource) => changed.get(resource) ?? [])
    const [before, after] = [old, now].map(({ machine }) => machine.textOf(path))
    const [first] = parts
    if (!first || before?.clear === after?.clear) return []
    const steps = [...old.steps, ...now.steps].filter((step) => step.path === path)
    const details = after ? [contentDetail(comparison, before, after, steps)] : []
    const title = comparison.secrets.scrub(path)
    const change = { kind: kindOf(before, after), type: 'File', title, place: first.change.place, details }
    return [{ ...first, change, parts, editors }]
  })

  const unshown = new Map<ResourceView, Unshown>()
  for (const resource of changed.keys()) {
    const own = now.steps.filter((step) => step.resource === resource)
    if (own.length > 0 && !own.some((step) => writes.includes(step))) unshown.set(resource, whyUnshown(own, comparison))
  }
  return { files, unshown }
}

function whyUnshown([step]: readonly EditStep[], { secrets }: Comparison): Unshown {
  if (step?.problem) return { remark: secrets.scrub(`the agent will fail on it: ${step.problem}`), isIdle: true }
  if (step?.unknown) return { remark: secrets.scrub(`not previewed: ${step.unknown}`), isIdle: false }
  return { remark: secrets.scrub(`changes no line of ${step?.path}`), isIdle: true }
}

function contentDetail(
  comparison: Comparison,
  before: Text,
  after: NonNullable<Text>,
  steps: readonly EditStep[],
): ChangeDetail {
  const secretRefs = new Set(steps.filter(({ resource }) => hasSecret(resource)).map(({ resource }) => resource.ref))
  const secretLines = new Set(steps.filter(({ resource }) => secretRefs.has(resource.ref)).flatMap(touchedLines))
  const redacted = (text: NonNullable<Text>, other: Text, marker: string): string => {
    const [shown, others] = [new Set(text.shown.split('\n')), new Set(linesOf(other))]
    const isSecret = (line: string): boolean => line !== '' && (secretLines.has(line) || !shown.has(line))
    return linesOf(text)
      .map((line) => (!isSecret(line) ? line : others.has(line) ? REDACTED : marker))
      .join('\n')
  }
  const detail = comparison.contentDetail(
    before && redacted(before, after, REDACTED_OLD),
    redacted(after, before, REDACTED_NEW),
  )
  if (secretRefs.size === 0 || !detail.lines) return detail
  // The base may already hold a secret's line, which no edit then points at. So the lines around a change are left out.
  return Object.assign(detail, { lines: detail.lines.filter((line) => /^[-+]/.test(line)) })
}

/** The lines that a step adds or takes away. */
function touchedLines({ before, after }: EditStep): string[] {
  const [old, now] = [new Set(linesOf(before)), new Set(linesOf(after))]
  return [...old, ...now].filter((line) => old.has(line) !== now.has(line))
}

function linesOf(text: Text): string[] {
  return text?.clear.split('\n') ?? []
}
