import { viewOfCatalog } from '@pupcat/catalog'
import { checkGraph, describeStep, graphOfNode, RelationshipGraph, ResourceIndex } from '@pupcat/check'
import type { Catalog, Evaluated, PuppetValue, Resource } from '@pupcat/compiler'
import { CompileError, fromPuppet, toProblem, withCompileErrors } from '@pupcat/compiler'

/** What an agent would make of a catalog. */
export class Inspection {
  private knownGraph: RelationshipGraph | undefined = undefined
  private index: ResourceIndex | undefined = undefined

  constructor(private readonly catalog: Catalog) {}

  /** What `compile --check` finds. A stored catalog has no environment, so only its relationships are checked. */
  fault(): CompileError | undefined {
    const { origin } = this.catalog
    if (!origin) {
      const [first, ...more] = checkGraph(this.graph).map(toProblem)
      return first && new CompileError({ ...first, more })
    }
    try {
      withOrigin(origin, () => origin.surroundings.check(origin))
      return undefined
    } catch (error) {
      return CompileError.from(error)
    }
  }

  /** What the node exports, which its catalog does not hold. */
  exports(): Pick<Resource, 'type' | 'title' | 'ref' | 'parameters' | 'file' | 'line'>[] {
    const compiled = this.catalog.origin?.catalog
    if (!compiled) throw new TypeError('A stored catalog does not tell what its node exports')
    return compiled.exportedResources().map((resource) => {
      const parameters: [string, PuppetValue][] = []
      resource.forEachParameter((name, value) => parameters.push([name, fromPuppet(value)]))
      const { type, title, ref, place } = resource
      return {
        type,
        title,
        ref,
        parameters: Object.fromEntries(parameters),
        file: place?.file ?? undefined,
        line: place?.line,
      }
    })
  }

  /** The reference by title of the resource that has this title, alias or namevar. */
  resolve(type: string, title: string): string | undefined {
    const { origin, view } = this.catalog
    // Not the graph's index, since the graph may have to run modules' Ruby.
    this.index ??= new ResourceIndex((origin ? viewOfCatalog(origin.catalog) : view).resources)
    return this.index.find(type, title)?.ref
  }

  /** The fewest steps by which `first` comes before, or refreshes, `second`; a line of text each. */
  path(relation: 'order' | 'refresh', first: string, second: string): string[] | undefined {
    const { graph } = this
    const [from, to] = [graph.index.resolve(first), graph.index.resolve(second)]
    if (!from || !to) return undefined
    return (relation === 'order' ? graph.orderPath(from, to) : graph.notifyPath(from, to))?.map(describeStep)
  }

  /** The relationships that name a resource; a line of text each. */
  relationships(ref: string): string[] {
    return this.graph.relationships
      .filter(({ source, target }) => source.ref === ref || target.ref === ref)
      .map(describeStep)
  }

  private get graph(): RelationshipGraph {
    const { origin, view } = this.catalog
    this.knownGraph ??= origin ? withOrigin(origin, () => graphOfNode(origin)) : new RelationshipGraph(view)
    return this.knownGraph
  }
}

/** Does more work in the environment that a catalog came from. */
export function withOrigin<T>({ compiler }: Evaluated, work: () => T): T {
  try {
    return withCompileErrors(() => compiler.withinTimeLimit(work))
  } finally {
    compiler.flush()
  }
}
