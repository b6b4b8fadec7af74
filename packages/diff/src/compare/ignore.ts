import { type IgnoreRule, matchesPattern } from '@pupcat/site'
import type { ChangeDetail, ResourceChange } from './change.ts'
import type { Comparison } from './compare.ts'
import type { ComparedResource } from './compared.ts'
import { differsOnlyIn } from './equivalent.ts'
import { ValueMatcher } from './value-matcher.ts'

/** Applies the ignore rules to one node's changes. */
export class Sieve {
  /** For each rule, how many resources or details it hid. The first rule that matches is the one that counts. */
  readonly ignored: number[]
  private readonly matcher = new ValueMatcher()

  constructor(
    private readonly rules: readonly IgnoreRule[],
    private readonly comparison: Comparison,
  ) {
    this.ignored = rules.map(() => 0)
  }

  /** What is left of a change, if anything. */
  sift(compared: ComparedResource): ComparedResource | undefined {
    const { change } = compared
    const own = this.rules.filter((rule) => isAbout(rule, change))
    if (own.length === 0) return compared
    if (this.counts(own.find(hidesResource))) return undefined
    const details = change.details.filter((detail) => !this.counts(own.find((rule) => this.hides(rule, detail))))
    return details.length === 0 && change.kind === 'changed'
      ? undefined
      : { ...compared, change: { ...change, details } }
  }

  private counts(rule: IgnoreRule | undefined): boolean {
    const at = rule ? this.rules.indexOf(rule) : -1
    if (at >= 0) this.ignored[at] = (this.ignored[at] ?? 0) + 1
    return at >= 0
  }

  private hides({ parameter = '*', value, only }: IgnoreRule, detail: ChangeDetail): boolean {
    if (!matchesPattern(parameter, detail.aspect === 'source' ? 'source' : detail.name)) return false
    const { values, secrets } = this.comparison
    const pair = values.get(detail)
    if (only !== undefined) return pair !== undefined && differsOnlyIn(only, pair)
    if (value === undefined) return true
    // A rule may come from a pull request, which must not learn a secret from whether its regex matches.
    if (detail.hidden) return false
    return this.matcher.matches(value, pair ?? { before: detail.before, after: detail.after }, secrets)
  }
}

function hidesResource({ parameter, value, only }: IgnoreRule): boolean {
  return (parameter ?? value ?? only) === undefined
}

function isAbout(rule: IgnoreRule, { type, title }: ResourceChange): boolean {
  if (!matchesPattern(rule.type?.toLowerCase() ?? '*', type.toLowerCase())) return false
  const pattern = rule.title ?? '*'
  // A catalog capitalises the titles of classes, and people do not.
  return type === 'Class' ? matchesPattern(pattern.toLowerCase(), title.toLowerCase()) : matchesPattern(pattern, title)
}
