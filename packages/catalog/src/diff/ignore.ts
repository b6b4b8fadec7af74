import type { ResourceChange } from './change.ts'

/** Hides the changes that match all of its patterns, in which `*` stands for any text. */
export interface IgnoreRule {
  readonly type?: string | undefined
  readonly title?: string | undefined
  /** With it, the rule hides only the details of that name. Without it, the whole resource. */
  readonly parameter?: string | undefined
}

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
