import { type CatalogView, containersByReference, flatten, parseReference, type ResourceView } from '@pupcat/catalog'
import { type ModuleRelations, needsOf, ResourceIndex } from '@pupcat/check'
import { rubyToString } from '@pupcat/types'
import { isKnownAs, keyOf } from './resource-names.ts'

type Attribute = 'before' | 'require' | 'notify' | 'subscribe'
type Blocks = ModuleRelations['blocks']
type Name = readonly [type: string, title: string]

/**
 * rspec-puppet's relationship matchers. They are narrower than an agent's order: a chain is followed only while it
 * keeps to one metaparameter, containers count only at its two ends, and an autorequire counts only by title.
 */
export class DeclaredOrder {
  readonly index: ResourceIndex
  /** Those whose autorequires the last question ran. rspec-puppet makes an agent's resource of each, which may fail. */
  readonly consulted = new Set<ResourceView>()
  private readonly containers: ReadonlyMap<string, string[]>

  /** `modules` can start CRuby, so it is called only where the rest does not answer. */
  constructor(
    view: CatalogView,
    private readonly modules: () => Blocks,
  ) {
    this.index = new ResourceIndex(view.resources)
    this.containers = containersByReference(view.edges)
  }

  /** `relation` is a method of lib/puppet/contain.rb, such as `that_requires`. */
  holds(relation: string, subject: Name, object: Name): boolean {
    this.consulted.clear()
    const [own, other] = [this.find(...subject), this.find(...object)]
    if (!own || !other) return false
    const pointsBack = relation === 'that_requires' || relation === 'that_subscribes_to'
    const [firsts = [], seconds = []] = (pointsBack ? [other, own] : [own, other]).map((resource) =>
      this.withContainers(resource),
    )
    const refreshes = relation === 'that_notifies' || relation === 'that_subscribes_to'
    const test = (blocks: Blocks): boolean =>
      firsts.some((first) =>
        seconds.some((second) =>
          refreshes ? this.notifies(first, second, blocks) : this.precedes(first, second, blocks),
        ),
      )
    return test(new Map()) || test(this.modules())
  }

  private notifies(first: ResourceView, second: ResourceView, blocks: Blocks): boolean {
    return this.chain(first, 'notify', blocks).has(second.ref) || this.chain(second, 'subscribe', blocks).has(first.ref)
  }

  /** It is the first resource's `subscribe` that rspec-puppet follows here, so `subscribe` is no `that_requires`. */
  private precedes(first: ResourceView, second: ResourceView, blocks: Blocks): boolean {
    const later = [...this.chain(first, 'before', blocks), ...this.chain(first, 'notify', blocks)]
    const earlier = new Set([...this.chain(second, 'require', blocks), ...this.chain(first, 'subscribe', blocks)])
    return earlier.has(first.ref) || later.some((ref) => ref === second.ref || earlier.has(ref))
  }

  /** The references along the way. A written one counts under each name of its resource, an automatic one as it is. */
  private chain(start: ResourceView, attribute: Attribute, blocks: Blocks): Set<string> {
    const refs = new Set<string>()
    const reached = new Set([start])
    for (const resource of reached) {
      const written = flatten(resource.parameters.get(attribute)?.value ?? []).map(rubyToString)
      for (const ref of [...written, ...this.automatic(resource, attribute, blocks)]) {
        refs.add(ref)
        const reference = parseReference(ref)
        const found = reference && this.find(reference.resourceType, reference.resourceTitle)
        if (!found) continue
        reached.add(found)
        if (written.includes(ref)) refs.add(found.ref).add(`${found.type}[${keyOf(found) ?? found.title}]`)
      }
    }
    return refs
  }

  private automatic(resource: ResourceView, attribute: Attribute, blocks: Blocks): string[] {
    const wanted = `auto${attribute}`
    // These blocks run on a catalog of the compiler's resources, in which a search for an agent's finds none.
    const catalog = { find: (type: string, title: string) => this.findByTitle(type, title), ofType: () => [] }
    const needs = needsOf(resource, catalog).filter(([, , , cause = 'autorequire']) => cause === wanted)
    if (needs.length > 0 || resource.resourceKind.info?.relating?.some((cause) => cause === wanted))
      this.consulted.add(resource)
    const builtIn = needs.flatMap(([type, , names]) => names.map((name) => `${type}[${name}]`))
    const fromModule = (blocks.get(resource) ?? []).flatMap(({ cause, refs }) => (cause === wanted ? (refs ?? []) : []))
    return [...builtIn, ...fromModule]
  }

  private find(type: string, name: string): ResourceView | undefined {
    return this.findByTitle(type, name) ?? this.index.ofType(type).find((resource) => keyOf(resource) === name)
  }

  private findByTitle(type: string, title: string): ResourceView | undefined {
    const found = this.index.find(type, title)
    return found && isKnownAs(found, found.parameters.get('alias')?.value, title) ? found : undefined
  }

  private withContainers(resource: ResourceView): ResourceView[] {
    const refs = new Set([resource.ref])
    for (const ref of refs) for (const container of this.containers.get(ref) ?? []) refs.add(container)
    return [resource, ...[...refs].slice(1).flatMap((ref) => this.index.resolve(ref) ?? [])]
  }
}
