import { byReference, type CatalogView, TYPE_KEY } from '@pupcat/catalog'
import { PHash, type Value } from '@pupcat/types'

/** A shorter secret is likely to be an ordinary word too, and hiding that word everywhere would give it away. */
const SHORTEST_SECRET = 6

export const REDACTED = '[redacted]'
export const REDACTED_OLD = '[redacted, old]'
export const REDACTED_NEW = '[redacted, new]'

export function isSensitiveData(data: Value | undefined): boolean {
  return data instanceof PHash && data.get(TYPE_KEY) === 'Sensitive'
}

/** The Sensitive strings of two catalogs. Code often unwraps one into a template or a command, so all text is searched. */
export class Secrets {
  private markers: [secret: string, marker: string][] | undefined = undefined

  constructor(
    private readonly before: CatalogView,
    private readonly after: CatalogView,
  ) {}

  /** Old and new secrets get different markers, so that a line diff shows which line has changed. */
  scrub(text: string): string {
    this.markers ??= this.findMarkers()
    const found = this.markers.filter(([secret]) => text.includes(secret))
    return replaceEach(text, found)
  }

  private findMarkers(): [string, string][] {
    const [before, after] = [secretsOf(this.before, this.after), secretsOf(this.after, this.before)]
    const marker = (secret: string): string => {
      if (before.has(secret) && after.has(secret)) return REDACTED
      return before.has(secret) ? REDACTED_OLD : REDACTED_NEW
    }
    return [...new Set([...before, ...after])]
      .sort((a, b) => b.length - a.length)
      .map((secret) => [secret, marker(secret)])
  }
}

/** Splits rather than replaces, so that no secret is looked for inside a marker. */
function replaceEach(text: string, [first, ...rest]: readonly [string, string][]): string {
  if (!first) return text
  return text
    .split(first[0])
    .map((part) => replaceEach(part, rest))
    .join(first[1])
}

/** A parameter that only `other` marks as Sensitive counts too. */
function secretsOf(catalog: CatalogView, other: CatalogView): Set<string> {
  const secrets = new Set<string>()
  const collect = (data: Value, sensitive: boolean): void => {
    if (Array.isArray(data)) for (const item of data) collect(item, sensitive)
    else if (data instanceof PHash) {
      // The name and the plain arguments of a Deferred call are no secret, even where its result is.
      const inside = isSensitiveData(data) || (sensitive && data.get(TYPE_KEY) !== 'Deferred')
      for (const [key, item] of data.entries()) if (key !== TYPE_KEY) collect(item, inside)
    } else if (sensitive && String(data).trim().length >= SHORTEST_SECRET) secrets.add(String(data).trim())
  }
  const otherResources = byReference(other.resources)
  for (const { ref, parameters } of catalog.resources) {
    const others = otherResources.get(ref)?.parameters
    for (const [name, { data, sensitive }] of parameters)
      collect(data, sensitive || others?.get(name)?.sensitive === true)
  }
  return secrets
}
