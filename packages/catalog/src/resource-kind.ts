import { type Place, PuppetError } from '@pupcat/diagnostics'
import { capitalizeSegments, hashKeyOf, ResourceType, type Value } from '@pupcat/types'
import { flatText } from './flat-text.ts'
import { findParameter, type Parameter } from './parameter.ts'
import { flatten } from './reference.ts'
import type { ResourceTypeInfo } from './resource-types/index.ts'
import { TagSet } from './tags.ts'

/** The values that a title gives to attributes. A group that took no part gives undef. */
export type TitleParts = ReadonlyMap<string, Value>

/** A type of resource as the catalog needs it, worked out once an environment. */
export class ResourceKind {
  /** Capitalised: `Apache::Vhost`. */
  readonly typeName: string
  /** The value of the bare name in a manifest. */
  readonly type: ResourceType
  readonly tags: readonly string[]
  /** The attribute that `name` stands for. */
  readonly namevar: string
  /** The serializer's memos: how each resource of this type starts, and the fields that its declaration decides. */
  readonly jsonStart: string
  readonly jsonByPlace = new WeakMap<Place, string>()
  private readonly keyAttributes: readonly string[]

  /** `info` is undefined for classes, nodes and defines. */
  constructor(
    name: string,
    readonly info: ResourceTypeInfo | undefined,
  ) {
    this.typeName = capitalizeSegments(name)
    this.type = new ResourceType(this.typeName, null)
    this.jsonStart = flatText(',\n{"type":', JSON.stringify(this.typeName), ',"title":')
    const tags = new TagSet()
    tags.addIfValid(name)
    this.tags = tags.list()
    this.keyAttributes = info ? info.namevars.toSorted() : ['name']
    this.namevar = (this.keyAttributes.length === 1 && this.keyAttributes[0]) || 'name'
  }

  /** Undefined in the usual case, where the whole title is the namevar's value. */
  parseTitle(title: string): TitleParts | undefined {
    if (!this.info || (this.info.titlePatterns.length === 0 && this.keyAttributes.length > 0)) return undefined
    for (const { pattern, attributes, convert } of this.info.titlePatterns) {
      const match = pattern.exec(title)
      if (!match) continue
      if (!convert && attributes.length === 1 && attributes[0] === this.namevar && match[1] === title) return undefined
      const part = (index: number): Value =>
        convert ? convert(index, match[index + 1] ?? null) : (match[index + 1] ?? null)
      return new Map(attributes.map((attribute, index) => [attribute, part(index)]))
    }
    throw new PuppetError('BAD_RESOURCE', `No set of title patterns matched the title "${title}".`)
  }

  /** Whether the title alone identifies the resource, as it nearly always does. */
  isNamedByTitle(parts: TitleParts | undefined, parameters: readonly Parameter[]): boolean {
    return !parts && this.keyAttributes.length === 1 && !findParameter(parameters, this.namevar)
  }

  /** The values that identify a resource of this type on the node, such as a package's command, name and provider. */
  identity(title: string, parts: TitleParts | undefined, parameters: readonly Parameter[]): Value[] {
    const given = (attribute: string): Value =>
      findParameter(parameters, attribute)?.value ??
      (parts ? (parts.get(attribute) ?? null) : attribute === this.namevar ? title : null)
    const name = given(this.namevar) ?? given('name') ?? title
    return this.keyAttributes.map((attribute) => (attribute === this.namevar ? name : given(attribute)))
  }
}

/** An identity as a table key. One string stays itself, as it competes with titles. */
export function identityKey(identity: Value[]): string {
  const first = identity[0]
  if (identity.length === 1 && typeof first === 'string') return first
  const values = flatten(identity)
  return values.length === 1 && typeof values[0] === 'string' ? values[0] : `\0${hashKeyOf(values)}`
}
