import { nearest } from '@pupcat/diagnostics'

/** What a repository can tell about a name that it does not know. */
export interface KnownRefs {
  /** Short names of branches, tags and remote branches. */
  readonly names: readonly string[]
  readonly remotes: readonly string[]
  readonly isShallow: boolean
  has(ref: string): boolean
}

/** Only such a name is put into a command for the user to paste. */
const PLAIN_NAME = /^\w[\w./+-]*$/

/** Advice for a ref that names no commit. After a command that it gives, the same ref does name one. */
export function missingRefHint(ref: string, known: KnownRefs): string | undefined {
  const [, name = '', steps = ''] = /^([^~^]*)(.*)$/s.exec(ref) ?? []
  if (known.has(name)) {
    return known.isShallow
      ? "This clone is shallow. Fetch the rest of its history with 'git fetch --unshallow'."
      : `'${name}' exists, but has no such ancestor.`
  }
  if (!PLAIN_NAME.test(name)) return undefined
  const remote = known.remotes.find((other) => known.has(`${other}/${name}`))
  if (remote !== undefined) return `Did you mean '${remote}/${ref}'?`
  const similar = nearest(name, known.names)
  if (similar === undefined)
    return fetchAdvice(name, steps, known) ?? "'git branch --all' and 'git tag' list the names."
  const question = `Did you mean '${similar}${steps}'?`
  // A shallow clone lacks most branches, so a similar name proves no typo.
  const advice = known.isShallow ? fetchAdvice(name, steps, known) : undefined
  return advice ? `${question} ${advice}` : question
}

function fetchAdvice(name: string, steps: string, { remotes, isShallow }: KnownRefs): string | undefined {
  const named = remotes.find((remote) => name.startsWith(`${remote}/`))
  const remote = named ?? (remotes.includes('origin') ? 'origin' : remotes[0])
  if (remote === undefined) return undefined
  const fetch = `git fetch ${isShallow && steps === '' ? '--depth=1 ' : ''}${remote}`
  const advice = (command: string): string => `If ${remote} has it, fetch it with '${command}'`
  if (named) return `${advice(`${fetch} ${name.slice(named.length + 1)}:refs/remotes/${name}`)}.`
  if (/^[0-9a-f]{40,64}$/.test(name)) return `${advice(`${fetch} ${name}`)}.`
  // A server gives out no commit by a shortened id.
  if (/^[0-9a-f]{7,}$/.test(name)) return `${advice(`git fetch ${isShallow ? '--unshallow ' : ''}${remote}`)}.`
  return `${advice(`${fetch} ${name}:${name}`)}, or if it is a tag, with '${fetch} tag ${name}'.`
}
