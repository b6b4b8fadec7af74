import { type CatalogView, containersByReference, flatten, type ResourceView } from '@pupcat/catalog'
import { automaticRelationships, type ModuleRelations, ResourceIndex } from '@pupcat/check'
import { rubyToString } from '@pupcat/types'

type Attribute = 'before' | 'require' | 'notify' | 'subscribe'
type Blocks = ModuleRelations['blocks']
type Name = readonly [type: string, title: string]

/**
 * rspec-puppet's relationship matchers. They are narrower than an agent's order: a chain is followed only while it
 * keeps to one metaparameter, and containers count only at its two ends.
 */
export class DeclaredOrder {
  private readonly index: ResourceIndex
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
    const [own, other] = [this.index.find(...subject), this.index.find(...object)]
    if (!own || !other) return false
    const pointsBack = relation === 'that_requires' || relation === 'that_subscribes_to'
    const [firsts, seconds] = (pointsBack ? [other, own] : [own, other]).map((resource) =>
      this.withContainers(resource),
    )
    const refreshes = relation === 'that_notifies' || relation === 'that_subscribes_to'
    const test = (blocks: Blocks): boolean =>
      (firsts ?? []).some((first) =>
        (seconds ?? []).some((second) =>
          refreshes ? this.notifies(first, second, blocks) : this.precedes(first, second, blocks),
        ),
      )
    return test(new Map()) || test(this.modules())
  }

  private notifies(first: ResourceView, second: ResourceView, blocks: Blocks): boolean {
    return this.chain(first, 'notify', blocks).has(second) || this.chain(second, 'subscribe', blocks).has(first)
  }

  /** It is the first resource's `subscribe` that rspec-puppet follows here, so `subscribe` is no `that_requires`. */
  private precedes(first: ResourceView, second: ResourceView, blocks: Blocks): boolean {
    const later = [...this.chain(first, 'before', blocks), ...this.chain(first, 'notify', blocks)]
    const earlier = new Set([...this.chain(second, 'require', blocks), ...this.chain(first, 'subscribe', blocks)])
    return earlier.has(first) || later.some((resource) => resource === second || earlier.has(resource))
  }

  private chain(start: ResourceView, attribute: Attribute, blocks: Blocks): Set<ResourceView> {
    const found = new Set(this.named(start, attribute, blocks))
    for (const resource of found) for (const next of this.named(resource, attribute, blocks)) found.add(next)
    return found
  }

  private named(resource: ResourceView, attribute: Attribute, blocks: Blocks): ResourceView[] {
    const { index } = this
    const isWanted = ({ cause }: { cause: string }): boolean => cause === `auto${attribute}`
    const written = flatten(resource.parameters.get(attribute)?.value ?? []).map(rubyToString)
    const fromModule = (blocks.get(resource) ?? []).filter(isWanted).flatMap(({ refs }) => refs ?? [])
    const builtIn = automaticRelationships(resource, index).filter(isWanted)
    return [
      ...[...written, ...fromModule].flatMap((ref) => index.resolve(ref) ?? []),
      ...builtIn.map(({ other }) => other),
    ]
  }

  private withContainers(resource: ResourceView): ResourceView[] {
    const refs = new Set([resource.ref])
    for (const ref of refs) for (const container of this.containers.get(ref) ?? []) refs.add(container)
    return [resource, ...[...refs].slice(1).flatMap((ref) => this.index.resolve(ref) ?? [])]
  }
}
