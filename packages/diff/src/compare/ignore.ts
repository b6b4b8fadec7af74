import type { IgnoreRule } from '@pupcat/site'
import { matchesPattern } from '@pupcat/site'
import type { ResourceChange } from './change.ts'

export interface Sifted {
  readonly changes: ResourceChange[]
  /** For each rule, how many resources or details it hid. The first rule that matches is the one that counts. */
  readonly ignored: number[]
}

export function applyIgnoreRules(all: readonly ResourceChange[], rules: readonly IgnoreRule[]): Sifted {
  const ignored = rules.map(() => 0)
  const hides = ({ type, title }: ResourceChange, name: string | undefined): boolean => {
    const at = rules.findIndex(
      (rule) =>
        (name === undefined ? rule.parameter === undefined : matchesPattern(rule.parameter ?? '', name)) &&
        matchesPattern(rule.type?.toLowerCase() ?? '*', type.toLowerCase()) &&
        matchesTitle(rule.title ?? '*', type, title),
    )
    if (at >= 0) ignored[at] = (ignored[at] ?? 0) + 1
    return at >= 0
  }
  const changes = all.flatMap((change) => {
    if (hides(change, undefined)) return []
    const details = change.details.filter(({ aspect, name }) => !hides(change, aspect === 'source' ? aspect : name))
    return details.length === 0 && change.kind === 'changed' ? [] : [{ ...change, details }]
  })
  return { changes, ignored }
}

/** A catalog capitalises the titles of classes, and people do not. */
function matchesTitle(pattern: string, type: string, title: string): boolean {
  return type === 'Class' ? matchesPattern(pattern.toLowerCase(), title.toLowerCase()) : matchesPattern(pattern, title)
}
