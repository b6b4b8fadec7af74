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
  private plainTags: Tags | undefined = undefined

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
    if (given !== null) return this.withOwnTag(this.kind.tags.with(given))
    this.plainTags ??= this.withOwnTag(this.kind.tags)
    return this.plainTags
  }

  private withOwnTag(tags: Tags): Tags {
    return typeof this.given === 'string' ? tags.withIfValid(this.text) : tags
  }
}
