import * as z from 'zod/mini'

/** Hides the changes that match all of its patterns, in which `*` stands for any text. */
export interface IgnoreRule {
  readonly type?: string | undefined
  readonly title?: string | undefined
  /** With it, the rule hides only the details of that name. Without it, the whole resource. */
  readonly parameter?: string | undefined
}

export function ignoreRuleSchema(): z.ZodMiniType<IgnoreRule> {
  const pattern = z.optional(z.string().check(z.minLength(1)))
  const hasPattern = z.refine<IgnoreRule>(
    ({ type, title, parameter }) => (type ?? title ?? parameter) !== undefined,
    "needs a 'type', a 'title' or a 'parameter'",
  )
  return z.strictObject({ type: pattern, title: pattern, parameter: pattern }).check(hasPattern)
}

/** Rules may come from the repository under test, so this takes linear time where a regex might not. */
export function matchesPattern(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('*')
  const last = middle.pop()
  if (last === undefined) return text === first
  let at = text.startsWith(first) ? first.length : -1
  for (const part of middle) {
    const found = at < 0 ? -1 : text.indexOf(part, at)
    at = found < 0 ? -1 : found + part.length
  }
  return at >= 0 && at <= text.length - last.length && text.endsWith(last)
}
