import { regexpProblem } from '@pupcat/types'
import * as z from 'zod/mini'

/** Hides the changes that match all of its patterns, in which `*` stands for any text. */
export interface IgnoreRule {
  readonly type?: string | undefined
  readonly title?: string | undefined
  /** With it, the rule hides only the details of that name. With none of these last three, the whole resource. */
  readonly parameter?: string | undefined
  /** A Ruby regex. The rule hides a detail only if it matches each line or value that differs, on both sides. */
  readonly value?: string | undefined
  /** The rule hides a detail only if it is equal YAML or JSON in another `layout`, or has lists in another `order`. */
  readonly only?: 'layout' | 'order' | undefined
}

export function ignoreRuleSchema(): z.ZodMiniType<IgnoreRule> {
  const pattern = z.optional(z.string().check(z.minLength(1)))
  const hasPattern = z.refine<IgnoreRule>(
    (rule) => Object.values(rule).some((part) => part !== undefined),
    "needs a 'type', a 'title', a 'parameter', a 'value' or 'only'",
  )
  const hasOneCondition = z.refine<IgnoreRule>(
    ({ value, only }) => !(value && only),
    "may have a 'value' or 'only', not both",
  )
  const isRegexp = z.refine<string>((source) => regexpProblem(source) === undefined, {
    error: ({ input }) => `must be a regex: ${regexpProblem(String(input))}`,
  })
  const conditions = {
    value: z.optional(z.string().check(z.minLength(1), isRegexp)),
    only: z.optional(z.literal(['layout', 'order'])),
  }
  return z
    .strictObject({ type: pattern, title: pattern, parameter: pattern, ...conditions })
    .check(hasPattern, hasOneCondition)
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
