import { PuppetError } from '@pupcat/diagnostics'
import { capitalizeSegments, hashKeyOf, PureMemo, ResourceType, rubyToString, type Value } from '@pupcat/types'
import { type CodeSource, findParameter, type Parameter } from './parameter.ts'
import { flatten } from './reference.ts'
import { isUniversalAttribute, type ResourceTypeInfo } from './resource-types/index.ts'
import { Tags } from './tags.ts'
import { Title, type TitleParts } from './title.ts'
import { commonTraits, Trait } from './traits.ts'

/** Some titles hold a node's name, so there is no end to them. */
const MOST_TITLES = 4096
const MOST_ATTRIBUTES = 1024

/** A type of resource as the catalog needs it, worked out once an environment. */
export class ResourceKind {
  /** Capitalised: `Apache::Vhost`. */
  readonly typeName: string
  /** The value of the bare name in a manifest. */
  readonly type: ResourceType
  readonly tags: Tags
  /** The attribute that `name` stands for. */
  readonly namevar: string
  private readonly keyAttributes: readonly string[]
  /** Undefined when a module's Ruby converts the parts of titles: it could read anything, and give what a node may change. */
  private readonly titles: PureMemo<string, Title> | undefined
  private readonly attributeTraits = new PureMemo(MOST_ATTRIBUTES, (name: string) => this.findTraits(name))

  /** `info` is undefined for classes, nodes and defines. Only a define has a `source`. */
  constructor(
    name: string,
    readonly info: ResourceTypeInfo | undefined,
    readonly source: CodeSource | undefined = undefined,
  ) {
    this.typeName = capitalizeSegments(name)
    this.type = new ResourceType(this.typeName, null)
    this.tags = new Tags().withIfValid(name)
    this.keyAttributes = info ? info.namevars.toSorted() : ['name']
    this.namevar = (this.keyAttributes.length === 1 && this.keyAttributes[0]) || 'name'
    const runsRuby = info?.titlePatterns.some(({ convert }) => convert)
    this.titles = runsRuby ? undefined : new PureMemo(MOST_TITLES, (text) => this.newTitle(text))
  }

  title(given: Value): Title {
    if (typeof given === 'string') return this.titles?.get(given) ?? this.newTitle(given)
    const text = rubyToString(given)
    return new Title(this, given, text, this.parseTitle(text) ?? new Map([[this.namevar, text]]))
  }

  private newTitle(text: string): Title {
    return new Title(this, text, text, this.parseTitle(text))
  }

  /** The `Trait` bits of an attribute. */
  traitsOf(name: string): number {
    return this.attributeTraits.get(name)
  }

  private findTraits(name: string): number {
    const traits = commonTraits(name) | (this.keyAttributes.includes(name) ? Trait.key : 0)
    // Whether a module's type takes `provider` depends on files, so each node must ask for itself.
    const mayLack = (name === 'provider' && this.info?.hasAttribute !== undefined) || this.lacksAttribute(name)
    return mayLack ? traits | Trait.unknown : traits
  }

  /** The union of these parameters' `Trait` bits. */
  traitsOfAll(parameters: readonly Parameter[], from = 0): number {
    let traits = 0
    for (let index = from; index < parameters.length; index++) traits |= this.traitsOf(parameters[index]?.name ?? '')
    return traits
  }

  /** Always false for a class or define, whose definition decides. */
  lacksAttribute(name: string): boolean {
    const { info } = this
    if (!info || isUniversalAttribute(name)) return false
    return !(info.hasAttribute?.(name) ?? info.attributes.has(name))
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

  /** `identity` as a table key. It is nearly always the title itself. */
  keyOf({ text, parts }: Title, parameters: readonly Parameter[]): string {
    const isNamedByTitle = !parts && this.keyAttributes.length === 1 && !findParameter(parameters, this.namevar)
    return isNamedByTitle ? text : identityKey(this.identity(text, parts, parameters))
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
