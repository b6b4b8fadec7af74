import { ResourceType, type Value } from '@pupcat/types'
import { Reference } from './reference.ts'
import type { ResourceKind } from './resource-kind.ts'
import type { Tags } from './tags.ts'

/** The values that a title gives to attributes. A group that took no part gives undef. */
export type TitleParts = ReadonlyMap<string, Value>

/** What follows from a resource's type and title alone. Nodes share it. */
export class Title {
  private knownReference: Reference | undefined = undefined
  private knownValue: ResourceType | undefined = undefined
  private knownKey: string | undefined = undefined
  private knownTags: Tags | undefined = undefined
  /** What `knownTags` was made from: undef, a string, or a copy of an array of strings. */
  private lastTagValue: Value | undefined = undefined

  /** Only `create_resources` can give a title that is no string. */
  constructor(
    readonly kind: ResourceKind,
    readonly given: Value,
    readonly text: string,
    readonly parts: TitleParts | undefined,
  ) {}

  get reference(): Reference {
    this.knownReference ??= new Reference(this.kind.typeName, this.text)
    return this.knownReference
  }

  /** What its declaration evaluates to. */
  get value(): ResourceType {
    this.knownValue ??= new ResourceType(this.kind.typeName, this.text)
    return this.knownValue
  }

  /** The identity of a resource whose parameters add nothing to it. */
  get key(): string {
    this.knownKey ??= this.kind.keyOf(this, [])
    return this.knownKey
  }

  /** A new resource's own tags. `given` is its `tag` attribute. */
  tags(given: Value): Tags {
    if (this.knownTags !== undefined && this.isLastTagValue(given)) return this.knownTags
    const tags = this.kind.tags.with(given)
    this.knownTags = (typeof this.given === 'string' ? tags.withIfValid(this.text) : tags).copy()
    if (!Array.isArray(given)) this.lastTagValue = given === null || typeof given === 'string' ? given : undefined
    else this.lastTagValue = given.every((item) => typeof item === 'string') ? given.slice() : undefined
    return this.knownTags
  }

  private isLastTagValue(given: Value): boolean {
    const last = this.lastTagValue
    if (given === last) return true
    if (!Array.isArray(given) || !Array.isArray(last) || last.length !== given.length) return false
    for (let index = 0; index < last.length; index++) if (last[index] !== given[index]) return false
    return true
  }
}
