import { type Limits, limitError, PuppetError } from '@pupcat/diagnostics'
import { rubyInspect, type Value } from '@pupcat/types'
import { CatalogTags } from './catalog-tags.ts'
import { flatten, type Reference } from './reference.ts'
import type { ArrowEdge, PendingArrow } from './relationships.ts'
import type { Resource } from './resource.ts'
import { identityKey, type ResourceKind } from './resource-kind.ts'
import { Tags } from './tags.ts'
import { Trait } from './traits.ts'

/** The resources of one type, by title and by every alias. */
interface TypeTable {
  readonly kind: ResourceKind
  readonly byKey: Map<string, Resource>
  readonly inOrder: Resource[]
}

const NONE: readonly Resource[] = []

/** One node's resources and their containment. Virtual resources are in it, and left out of what it shows. */
export class Catalog {
  /** Every resource in the order of declaration, virtual ones included. */
  readonly declared: Resource[] = []
  readonly classes: string[] = []
  readonly relationships: PendingArrow[] = []
  readonly tags = new CatalogTags()
  /** Goes up when a resource gains a tag or is removed: a collector must then look at all of them again. */
  revision = 0
  private readonly tables = new Map<string, TypeTable>()

  constructor(
    readonly name: string,
    readonly environment: string,
    private readonly limits: Limits,
  ) {}

  add(resource: Resource): void {
    if (this.declared.length >= this.limits.resources) {
      throw limitError(this.limits, 'resources', 'The catalog has too many resources', resource.place)
    }
    const kind = resource.resourceKind
    let table = this.tables.get(resource.type)
    if (!table) {
      table = { kind, byKey: new Map(), inOrder: [] }
      this.tables.set(resource.type, table)
    }
    const existing = table.byKey.get(resource.title)
    if (existing) throw duplicate(resource, existing)
    table.byKey.set(resource.title, resource)
    table.inOrder.push(resource)
    resource.index = this.declared.push(resource) - 1
    resource.catalog = this

    if (resource.has(Trait.alias)) addExplicitAliases(table, resource)
    if (kind.info?.isomorphic === false) return
    const { knownTitle, parameters, title } = resource
    const key = resource.has(Trait.key) ? kind.keyOf(knownTitle, parameters) : knownTitle.key
    if (key === title) return
    if (table.byKey.has(key)) addAlias(table, resource, kind.identity(title, knownTitle.parts, parameters))
    else table.byKey.set(key, resource)
  }

  /** Aliases that overrides and containers gave after a resource was added must not clash either. */
  checkLateAliases(): void {
    for (const { kind, inOrder } of this.tables.values()) {
      if (!inOrder.some((resource) => resource.has(Trait.alias) && resource.get('alias'))) continue
      const real = inOrder.filter((resource) => !resource.virtual)
      const table = { kind, byKey: new Map(real.map((resource) => [resource.title, resource])), inOrder: real }
      for (const resource of real) addExplicitAliases(table, resource)
    }
  }

  /** Takes a resource out, with its aliases and its edges. Only module Ruby does this. */
  remove(resource: Resource): void {
    const table = this.tables.get(resource.type)
    if (!table) return
    this.revision++
    for (const [key, found] of table.byKey) if (found === resource) table.byKey.delete(key)
    for (const list of [
      table.inOrder,
      this.declared,
      ...this.declared.flatMap(({ contents }) => (contents ? [contents] : [])),
    ]) {
      if (list.includes(resource)) list.splice(list.indexOf(resource), 1)
    }
  }

  /** `type`, and a class's title, are capitalised. It also finds a resource by an alias or by its namevar. */
  find(type: string, title: string): Resource | undefined {
    const table = this.tables.get(type)
    if (!table) return undefined
    const found = table.byKey.get(title)
    if (found || !table.kind.info) return found
    return table.byKey.get(table.kind.title(title).key)
  }

  resolve(reference: Reference): Resource | undefined {
    return this.find(reference.resourceType, reference.resourceTitle)
  }

  ofType(type: string): readonly Resource[] {
    return this.tables.get(type)?.inOrder ?? NONE
  }

  contain(container: Resource, resource: Resource): void {
    container.contents ??= []
    container.contents.push(resource)
  }

  /** For a name whose tags may not have come with a resource. */
  addClass(name: string): void {
    this.classes.push(name)
    this.tags.sets.push(new Tags().with(name))
  }

  /** What the agent gets. */
  resources(): Resource[] {
    return this.declared.filter((resource) => !resource.virtual)
  }

  /** What this node offers to others, whether or not it collects them itself. */
  exportedResources(): Resource[] {
    return this.declared.filter((resource) => resource.exported)
  }

  /** Containment, as pairs of container and content. */
  edges(): [Resource, Resource][] {
    return this.resources().flatMap((source) =>
      (source.contents ?? NONE)
        .filter((target) => !target.virtual)
        .map((target): [Resource, Resource] => [source, target]),
    )
  }

  /** Each pair that a chaining arrow joined, with the arrow's place. */
  arrows(): ArrowEdge[] {
    return this.relationships.flatMap((relationship) => relationship.edges(this))
  }
}

function addExplicitAliases(table: TypeTable, resource: Resource): void {
  const aliases = resource.get('alias') ?? null
  if (aliases !== null)
    for (const alias of flatten(aliases)) if (alias !== null) addAlias(table, resource, [alias], alias)
}

function addAlias(table: TypeTable, resource: Resource, identity: Value[], written: Value = identity): void {
  const key = identityKey(identity)
  const existing = table.byKey.get(key)
  if (existing === undefined) table.byKey.set(key, resource)
  else if (existing !== resource) {
    const where = resource.place ? ` at ${resource.place}` : ''
    const taken = rubyInspect([resource.type, ...identity])
    const message = `Cannot alias ${resource.ref} to ${rubyInspect(written)}${where}; resource ${taken} already declared`
    throw clash(`${message}${existing.place ? ` ${existing.place}` : ''}`, resource, existing)
  }
}

function duplicate(resource: Resource, existing: Resource): PuppetError {
  const where = existing.place ? ` at ${existing.place}` : ''
  return clash(
    `Duplicate declaration: ${resource.ref} is already declared${where}; cannot redeclare`,
    resource,
    existing,
  )
}

function clash(message: string, resource: Resource, existing: Resource): PuppetError {
  const first = existing.place ?? existing.includedAt
  return new PuppetError('DUPLICATE_RESOURCE', message, {
    place: resource.place,
    related: first && [{ label: existing.place ? 'first declared here' : 'first included here', place: first }],
    hint:
      resource.type === 'Class' && !existing.place
        ? 'Declare a class with parameters before anything includes it, or give the parameters in Hiera.'
        : undefined,
  })
}
