import { PuppetError } from '@pupcat/diagnostics'
import { flatText, rubyToString, type Value } from '@pupcat/types'

const ASCII_TAG = /^\w[\w:.-]*\n?$/
/** Most titles that are not tags are paths, so a leading slash is tested first. */
const SLASH = 47
const LINE_END = 10
const NON_ASCII = /[^\0-\x7f]/

function isValidTag(name: string): boolean {
  if (name.charCodeAt(0) === SLASH) return false
  if (ASCII_TAG.test(name)) return true
  return NON_ASCII.test(name) && /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*\n?$/u.test(name)
}

/** A hash of a tag, as one of 30 bits. A set keeps the union of its tags' bits, to rule most tags out with no string compared. */
export function tagBit(tag: string): number {
  const { length } = tag
  return length === 0 ? 1 : 1 << ((length * 7 + tag.charCodeAt(0) * 3 + tag.charCodeAt(length >> 1)) % 30)
}

/** The tags of a resource: its own, and those that it took from its container. A set never changes. */
export class Tags {
  /** Worked out when a collector first asks. */
  private mask = -1
  private json: string | undefined = undefined

  /** `own` holds none that `base` has. */
  constructor(
    private readonly own: readonly string[] = [],
    private readonly base: Tags | undefined = undefined,
  ) {}

  /** Takes a tag or nested arrays of them, and fails on one that is not valid. */
  with(value: Value): Tags {
    if (value === null) return this
    if (Array.isArray(value)) return value.reduce<Tags>((tags, item) => tags.with(item), this)
    const name = rubyToString(value).toLowerCase()
    if (!isValidTag(name)) throw new PuppetError('BAD_RESOURCE', `Invalid tag '${name}'`)
    return this.withAll(withSegments(name))
  }

  /** A title is a tag only where it has a tag's form. */
  withIfValid(name: string): Tags {
    return isValidTag(name) ? this.withAll(withSegments(name.toLowerCase())) : this
  }

  inheriting(other: Tags): Tags {
    if (other === this.base) return this
    return this.base ? this.withAll(other.list()) : new Tags(other.lacking(this.own), other)
  }

  /** Leaves out what was inherited. `bit` is the tag's `tagBit`. */
  hasOwn(tag: string, bit: number): boolean {
    if (this.mask < 0) this.mask = this.own.reduce((mask, own) => mask | tagBit(own), 0)
    return (this.mask & bit) !== 0 && this.own.includes(tag)
  }

  list(): string[] {
    return this.base ? [...this.own, ...this.base.list()] : [...this.own]
  }

  forEach(visit: (tag: string) => void): void {
    this.own.forEach(visit)
    this.base?.forEach(visit)
  }

  /** The inside of a JSON array. */
  toJson(): string {
    const inherited = this.base?.sharedJson() ?? ''
    if (this.own.length === 0) return inherited
    let json = ''
    for (const tag of this.own) {
      json += json === '' ? '"' : '","'
      // A line end is the one character of a tag that needs an escape.
      json += tag.charCodeAt(tag.length - 1) === LINE_END ? `${tag.slice(0, -1)}\\n` : tag
    }
    return inherited === '' ? `${json}"` : `${json}",${inherited}`
  }

  /** A container's text goes into that of all that it contains. */
  private sharedJson(): string {
    this.json ??= flatText(this.toJson())
    return this.json
  }

  private has(tag: string): boolean {
    for (let tags: Tags | undefined = this; tags; tags = tags.base) if (tags.own.includes(tag)) return true
    return false
  }

  /** Those of `tags` that this set lacks: the same array when that is all of them. */
  private lacking(tags: readonly string[]): readonly string[] {
    for (const tag of tags) if (this.has(tag)) return tags.filter((other) => !this.has(other))
    return tags
  }

  private withAll(tags: readonly string[]): Tags {
    const added: string[] = []
    for (const tag of tags) if (!added.includes(tag) && !this.has(tag)) added.push(tag)
    return added.length === 0 ? this : new Tags(this.own.concat(added), this.base)
  }
}

function withSegments(name: string): string[] {
  if (!name.includes('::')) return [name]
  const segments = name.split('::')
  while (segments.at(-1) === '') segments.pop()
  return [name].concat(segments)
}
