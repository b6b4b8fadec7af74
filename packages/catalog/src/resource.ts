import { locate, type Place } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import type { Container } from './container.ts'
import { outputParameters, outputValue } from './output.ts'
import { type CodeSource, findParameter, Parameter } from './parameter.ts'
import type { Reference } from './reference.ts'
import type { ResourceKind } from './resource-kind.ts'
import { type Tags, tagBit } from './tags.ts'
import type { Title, TitleParts } from './title.ts'
import { Trait } from './traits.ts'

/** The catalog's `kind` field. A class is `class` only when it was declared like a resource. */
export type CatalogKind = 'class' | 'defined_type' | 'compilable_type' | 'unknown'

export type ResourceForm = 'regular' | 'virtual' | 'exported'

/** A resource of one compilation. */
export class Resource {
  readonly type: string
  readonly title: string
  readonly knownTitle: Title
  tags: Tags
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
  /** Where it entered the catalog's order. */
  index = 0
  /** The catalog that it is in. */
  catalog: { revision: number } | undefined = undefined
  private traits: number

  /**
   * It takes over `parameters`, whose `traits` a caller may know already. Only `Stage[main]`, `Class[main]` and
   * `Class[Settings]` have no container.
   */
  constructor(
    readonly resourceKind: ResourceKind,
    title: Value,
    readonly kind: CatalogKind,
    readonly parameters: Parameter[],
    readonly container: Container | undefined,
    readonly source: CodeSource | undefined,
    readonly place: Place | undefined,
    traits: number = resourceKind.traitsOfAll(parameters),
  ) {
    this.type = resourceKind.typeName
    this.knownTitle = resourceKind.title(title)
    this.title = this.knownTitle.text
    const given = parameters.length
    container?.fillDefaults(this.type, parameters)
    this.traits = given === parameters.length ? traits : traits | resourceKind.traitsOfAll(parameters, given)
    this.tags = container ? this.firstTags() : resourceKind.tags
  }

  get titleValue(): Value {
    return this.knownTitle.given
  }

  get titleParts(): TitleParts | undefined {
    return this.knownTitle.parts
  }

  get reference(): Reference {
    return this.knownTitle.reference
  }

  /** Whether one of its parameters has this `Trait`. */
  has(trait: number): boolean {
    return (this.traits & trait) !== 0
  }

  /** `File[/a]` */
  get ref(): string {
    return this.reference.toString()
  }

  get(name: string): Value | undefined {
    return name === 'title' ? this.titleValue : findParameter(this.parameters, name)?.value
  }

  set(parameter: Parameter): void {
    const { parameters } = this
    this.note(parameter)
    let index = 0
    while (index < parameters.length && parameters[index]?.name !== parameter.name) index++
    parameters[index] = parameter
  }

  /** `set`, for a parameter that it is known to lack. The search counts in a class with hundreds. */
  append(parameter: Parameter): void {
    this.note(parameter)
    this.parameters.push(parameter)
  }

  /** `append`, for one that is known to have no `Trait`. It does not look at the parameter. */
  appendPlain(parameter: Parameter): void {
    this.parameters.push(parameter)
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

  /** Takes a tag or nested arrays of them. */
  addTag(tag: Value): void {
    const before = this.tags
    this.tags = before.with(tag)
    if (this.catalog && this.tags !== before) this.catalog.revision++
  }

  /** While compiling, a resource counts as tagged with whatever its containers are. */
  isTagged(tag: string): boolean {
    const bit = tagBit(tag)
    // What it has inherited so far, its containers still have.
    for (let resource: Resource | undefined = this; resource; resource = resource.container?.resource) {
      if (resource.tags.hasOwn(tag, bit)) return true
    }
    return false
  }

  realize(place: Place | undefined): void {
    if (this.virtual) this.realizedAt = place
    this.virtual = false
  }

  inheritTags(): void {
    if (this.container) this.tags = this.tags.inheriting(this.container.resource.tags)
  }

  private firstTags(): Tags {
    const tag = this.has(Trait.tag) ? findParameter(this.parameters, 'tag') : undefined
    try {
      return this.knownTitle.tags(tag ? tag.value : null)
    } catch (error) {
      throw locate(error, this.place ?? tag?.place)
    }
  }

  private note(parameter: Parameter): void {
    const traits = this.resourceKind.traitsOf(parameter.name)
    this.traits |= traits
    if ((traits & Trait.tag) === 0) return
    try {
      this.addTag(parameter.value)
    } catch (error) {
      throw locate(error, this.place ?? parameter.place)
    }
  }
}
