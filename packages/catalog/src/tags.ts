import { PuppetError } from '@pupcat/diagnostics'
import { rubyToString, type Value } from '@pupcat/types'
import { flatText } from './flat-text.ts'

const ASCII_TAG = /^\w[\w:.-]*\n?$/
/** The commonest title that is no tag is a path. */
const SLASH = 47
const NON_ASCII = /[^\0-\x7f]/

function isValidTag(name: string): boolean {
  if (name.charCodeAt(0) === SLASH) return false
  if (ASCII_TAG.test(name)) return true
  return NON_ASCII.test(name) && /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*\n?$/u.test(name)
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
    this.json ??= flatText(listJson(this.tags, this.base), this.base?.toJson() ?? '')
    return this.json
  }
}

/** Those of `tags` that `base` lacks, with a comma at the end where the base's follow. */
function listJson(tags: readonly string[], base: Snapshot | undefined): string {
  let json = ''
  for (const tag of tags) {
    if (base?.has(tag)) continue
    json += json === '' ? '"' : '","'
    // A line end is the one character of a tag that needs an escape.
    json += tag.charCodeAt(tag.length - 1) === 10 ? `${tag.slice(0, -1)}\\n` : tag
  }
  return json === '' ? json : json + (base ? '",' : '"')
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

  /** For tags that are known to be valid, in lower case, and split. */
  addAll(tags: readonly string[]): void {
    for (const tag of tags) this.addOne(tag)
  }

  has(tag: string): boolean {
    return this.own.includes(tag) || this.base?.has(tag) === true
  }

  hasOwn(tag: string): boolean {
    return this.own.includes(tag)
  }

  /** Adds the tags that `other` has now. */
  inherit(other: TagSet): void {
    const snapshot = other.snapshot()
    if (this.base === snapshot) return
    if (this.base === undefined) {
      this.base = snapshot
      this.frozen = undefined
    } else for (let part: Snapshot | undefined = snapshot; part; part = part.base) this.addAll(part.tags)
  }

  list(): string[] {
    return this.base ? this.snapshot().list() : this.own.slice()
  }

  /** The inside of a JSON array. */
  toJson(): string {
    return this.frozen?.toJson() ?? listJson(this.own, this.base) + (this.base?.toJson() ?? '')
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
