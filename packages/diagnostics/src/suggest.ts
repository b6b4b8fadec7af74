import { distance } from 'fastest-levenshtein'

/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase()
  const lastSegment = wanted.slice(wanted.lastIndexOf(':') + 1)
  let best: string | undefined
  let bestScore = Math.min(4, Math.max(2, Math.ceil(lastSegment.length / 3))) + 1
  for (const candidate of candidates) {
    if (candidate === name) continue
    const lower = candidate.toLowerCase()
    const forgotNamespace = lower.endsWith(`::${wanted}`)
    const score = forgotNamespace ? 1.5 : distance(wanted, lower)
    if (score < bestScore && (forgotNamespace || score < wanted.length)) {
      best = candidate
      bestScore = score
    }
  }
  return best
}

/** A hint such as `Did you mean 'ensure'?`, or undefined when nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix = ''): string | undefined {
  const found = nearest(name, candidates)
  return found === undefined ? undefined : `Did you mean '${prefix}${found}'?`
}
