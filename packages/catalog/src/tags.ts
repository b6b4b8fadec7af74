import { PuppetError } from '@pupcat/diagnostics'
import { rubyToString, type Value } from '@pupcat/types'

const ASCII_TAG = /^\w[\w:.-]*\n?$/
const NON_ASCII = /[^\0-\x7f]/

function isValidTag(name: string): boolean {
  if (ASCII_TAG.test(name)) return true
  return NON_ASCII.test(name) && /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*\n?$/u.test(name)
}

function quoted(tag: string): string {
  return tag.endsWith('\n') ? JSON.stringify(tag) : `"${tag}"`
}

/** A container's tags at one moment. All that it contains share the one object, and its JSON. */
class Snapshot {
  private json: string | undefined = undefined

  /** `tags` holds none that `base` has. */
  constructor(
    readonly tags: readonly string[],
    readonly base: Snapshot | undefined,
  ) {}

  has(tag: string): boolean {
    return this.tags.includes(tag) || this.base?.has(tag) === true
  }

  list(): string[] {
    return this.base ? [...this.tags, ...this.base.list()] : [...this.tags]
  }

  toJson(): string {
    if (this.json !== undefined) return this.json
    let json = this.base ? this.base.toJson() : ''
    for (const tag of this.tags) json = json === '' ? quoted(tag) : `${quoted(tag)},${json}`
    this.json = json
    return json
  }
}

/** The tags of a resource: its own, and those that it took from its container. */
export class TagSet {
  private readonly own: string[]
  private base: Snapshot | undefined = undefined
  private frozen: Snapshot | undefined = undefined

  constructor(initial: readonly string[] = []) {
    this.own = initial.slice()
  }

  /** Takes a tag or nested arrays of them, and fails on one that is not valid. */
  add(value: Value): void {
    if (value === null) return
    if (Array.isArray(value)) {
      for (const item of value) this.add(item)
      return
    }
    const name = rubyToString(value).toLowerCase()
    if (!isValidTag(name)) throw new PuppetError('BAD_RESOURCE', `Invalid tag '${name}'`)
    this.addWithSegments(name)
  }

  /** A title is a tag only where it has a tag's form. */
  addIfValid(name: string): void {
    if (isValidTag(name)) this.addWithSegments(name.toLowerCase())
  }

  has(tag: string): boolean {
    return this.own.includes(tag) || this.base?.has(tag) === true
  }

  /** Adds the tags that `other` has now. */
  inherit(other: TagSet): void {
    const snapshot = other.snapshot()
    if (this.base === snapshot) return
    if (this.base === undefined) {
      this.base = snapshot
      this.frozen = undefined
    } else for (const tag of snapshot.list()) this.addOne(tag)
  }

  list(): string[] {
    return this.snapshot().list()
  }

  /** The inside of a JSON array. */
  toJson(): string {
    return this.snapshot().toJson()
  }

  private snapshot(): Snapshot {
    const base = this.base
    this.frozen ??= new Snapshot(base ? this.own.filter((tag) => !base.has(tag)) : this.own.slice(), base)
    return this.frozen
  }

  private addWithSegments(name: string): void {
    this.addOne(name)
    if (!name.includes('::')) return
    const segments = name.split('::')
    while (segments.at(-1) === '') segments.pop()
    for (const segment of segments) this.addOne(segment)
  }

  private addOne(tag: string): void {
    if (this.has(tag)) return
    this.own.push(tag)
    this.frozen = undefined
  }
}
