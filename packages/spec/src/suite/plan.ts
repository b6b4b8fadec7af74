import type { Value } from '@pupcat/types'
import type { ExampleGroup } from '../results.ts'
import { listOf, optionalText, textOf } from '../values.ts'

export interface Declaration {
  /** Absolute. For a shared example, it is not the spec file. */
  readonly path: string
  readonly line: number
}

export interface PlannedGroup extends ExampleGroup, Declaration {
  readonly fullDescription: string
}

export interface PlannedExample extends Declaration {
  /** Its number in the Ruby that planned it. */
  readonly number: number
  /** `1:2:1` */
  readonly id: string
  readonly description: string | undefined
  /** Outermost first. */
  readonly groups: readonly PlannedGroup[]
  /** What its tags say: a letter of lib/core/filter.rb. */
  readonly verdict: string
}

/** Reads `Runner.plan`. Gives each spec file's examples in the order that they run: a group's own before its groups'. */
export function readPlan(plan: Value): Map<string, PlannedExample[]> {
  const [outlines, letters] = listOf(plan)
  const verdicts = textOf(letters)
  const byFile = new Map<string, PlannedExample[]>()
  let count = 0
  const visit = (outline: Value, outer: readonly PlannedGroup[]): void => {
    const [specFile, id, description, full, path, line, examples, children] = listOf(outline)
    const place = { path: textOf(path), line: Number(line) }
    const groups = [
      ...outer,
      { ...place, id: textOf(id), description: textOf(description), fullDescription: textOf(full) },
    ]
    const planned = byFile.get(textOf(specFile)) ?? []
    byFile.set(textOf(specFile), planned)
    for (const [number, position, given, path, line] of listOf(examples).map(listOf)) {
      planned.push({
        number: Number(number),
        id: `${id}:${position}`,
        description: optionalText(given),
        path: textOf(path),
        line: Number(line),
        groups,
        verdict: verdicts.charAt(count++),
      })
    }
    for (const child of listOf(children)) visit(child, groups)
  }
  for (const outline of listOf(outlines)) visit(outline, [])
  return byFile
}

export function fullDescription({ groups }: PlannedExample, description: string): string {
  return `${groups.at(-1)?.fullDescription} ${description}`
}
