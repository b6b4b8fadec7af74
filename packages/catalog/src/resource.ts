import { locate, type Place } from '@pupcat/diagnostics'
import { PHash, rubyToString, type Value } from '@pupcat/types'
import type { Container } from './container.ts'
import { outputParameters, outputValue } from './output.ts'
import { type CodeSource, findParameter, Parameter } from './parameter.ts'
import { Reference } from './reference.ts'
import type { ResourceKind, TitleParts } from './resource-kind.ts'
import { TagSet } from './tags.ts'

/** The catalog's `kind` field. A class is `class` only when it was declared like a resource. */
export type CatalogKind = 'class' | 'defined_type' | 'compilable_type' | 'unknown'

export type ResourceForm = 'regular' | 'virtual' | 'exported'

/** A resource of one compilation. */
export class Resource {
  readonly type: string
  readonly title: string
  readonly tags: TagSet
  readonly titleParts: TitleParts | undefined
  virtual = false
  exported = false
  /** For a class, define or node: whether its body has started. */
  evaluated = false
  /** Whether an override came after the body's own check of the parameters. */
  changedLate = false
  /** For a class that has no `place`: the `include` or `inherits` that first brought it in. */
  includedAt: Place | undefined = undefined
  /** For one declared virtual or exported: the collector or `realize` that made it real. */
  realizedAt: Place | undefined = undefined
  /** The node that exported it, when it was collected from another. */
  collectedFrom: string | undefined = undefined
  /** What it contains, in order. */
  contents: Resource[] | undefined = undefined
  private cachedReference: Reference | undefined = undefined

  /** It takes over `parameters`. Only `Stage[main]`, `Class[main]` and `Class[Settings]` have no container. */
  constructor(
    readonly resourceKind: ResourceKind,
    /** Only `create_resources` can give one that is no string. */
    readonly titleValue: Value,
    readonly kind: CatalogKind,
    readonly parameters: Parameter[],
    readonly container: Container | undefined,
    readonly source: CodeSource | undefined,
    readonly place: Place | undefined,
    /** The title's tags, where they are known already. */
    titleTags: readonly string[] | undefined = undefined,
  ) {
    this.type = resourceKind.typeName
    const title = typeof titleValue === 'string' ? titleValue : rubyToString(titleValue)
    this.title = title
    this.tags = new TagSet(resourceKind.tags)
    this.titleParts =
      resourceKind.parseTitle(title) ?? (title === titleValue ? undefined : new Map([[resourceKind.namevar, title]]))
    if (container === undefined) return
    container.fillDefaults(this.type, parameters)
    const tag = findParameter(parameters, 'tag')
    if (tag) this.tagFrom(tag)
    if (titleTags) this.tags.addAll(titleTags)
    else if (title === titleValue) this.tags.addIfValid(title)
  }

  get reference(): Reference {
    this.cachedReference ??= new Reference(this.type, this.title)
    return this.cachedReference
  }

  /** `File[/a]` */
  get ref(): string {
    return this.reference.toString()
  }

  get(name: string): Value | undefined {
    return name === 'title' ? this.titleValue : findParameter(this.parameters, name)?.value
  }

  set(parameter: Parameter): void {
    if (parameter.name === 'tag') this.tagFrom(parameter)
    const index = this.parameters.findIndex((known) => known.name === parameter.name)
    this.parameters[index < 0 ? this.parameters.length : index] = parameter
  }

  put(name: string, value: Value): void {
    this.set(new Parameter(name, value, 'function', undefined, undefined))
  }

  /** Visits the parameters that the catalog shows, under the names that it shows. Sensitive values stay wrapped. */
  forEachParameter(visit: (name: string, value: Value, parameter: Parameter) => void): void {
    for (const parameter of outputParameters(this)) {
      visit(parameter.name.toLowerCase(), outputValue(parameter), parameter)
    }
  }

  toHash(): PHash {
    const hash = new PHash(this.titleParts ?? [[this.resourceKind.namevar, this.title]])
    for (const { name, value } of this.parameters) if (value !== null) hash.set(name, value)
    return hash
  }

  tagList(): string[] {
    return this.tags.list()
  }

  addTag(tag: string): void {
    this.tags.add(tag)
  }

  /** While compiling, a resource counts as tagged with whatever its containers are. */
  isTagged(tag: string): boolean {
    // What it has inherited so far, its containers still have.
    return this.tags.hasOwn(tag) || this.container?.resource.isTagged(tag) === true
  }

  realize(place: Place | undefined): void {
    if (this.virtual) this.realizedAt = place
    this.virtual = false
  }

  inheritTags(): void {
    if (this.container) this.tags.inherit(this.container.resource.tags)
  }

  private tagFrom(parameter: Parameter): void {
    try {
      this.tags.add(parameter.value)
    } catch (error) {
      throw locate(error, this.place ?? parameter.place)
    }
  }
}
