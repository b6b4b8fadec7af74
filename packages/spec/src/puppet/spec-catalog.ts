import { type ArrowEdge, flatten, type Resource, unwrapped, viewOfCatalog } from '@pupcat/catalog'
import { checkLoading, checkResources, moduleRelations, RelationshipGraph, typeContextOf } from '@pupcat/check'
import { type Evaluated, toProblem } from '@pupcat/compiler'
import { nearest, type PuppetError } from '@pupcat/diagnostics'
import { YamlSymbol } from '@pupcat/loader'
import { Binary, decodeBytes, lazy, PHash, Sensitive, type Value } from '@pupcat/types'
import { optionalText, textOf } from '../values.ts'
import { DeclaredOrder } from './declared-order.ts'
import { fine, refusalOfAgent } from './errors.ts'
import { pretendedKernel } from './node.ts'
import { isKnownAs, unknownDependency } from './resource-names.ts'

const UNCOUNTED = ['Class[main]', 'Class[Settings]', 'Stage[main]']
/** A function's examples see the compiler's own catalog, which still finds a resource by its namevar. Others see a server's. */
export type CatalogStage = 'compiled' | 'served'

/** A compiled catalog as lib/puppet/catalogue.rb asks about it: the node's own resources, or those that it exports. */
export class SpecCatalog {
  private readonly view = lazy(() => viewOfCatalog(this.node.catalog))
  private readonly arrows = lazy(() => this.node.catalog.arrows())
  private readonly agent = lazy(() => {
    const context = typeContextOf(this.node)
    return { ...context, kernel: optionalText(pretendedKernel(context.facts)) }
  })
  private readonly modules = lazy(() => moduleRelations(this.view(), typeContextOf(this.node)).blocks)
  private readonly order = lazy(() => new DeclaredOrder(this.view(), this.modules))
  private readonly loading = lazy(() => this.load())

  constructor(
    private readonly node: Evaluated,
    private readonly stage: CatalogStage,
  ) {}

  exported(): Resource[] {
    return this.node.catalog.exportedResources()
  }

  answer(question: string, args: Value[], isExported: boolean): Value[] {
    const { catalog } = this.node
    const [first = '', second = '', ...rest] = args.map(textOf)
    const resources = (): Resource[] => (isExported ? this.exported() : catalog.resources())
    switch (question) {
      case 'resource': {
        const found = catalog.find(first, second)
        if (!found || (isExported ? !found.exported : found.virtual)) return fine(null)
        return fine(
          this.stage === 'compiled' || isKnownAs(found, found.get('alias'), second)
            ? describe(found, this.arrows)
            : null,
        )
      }
      case 'related':
        return this.related(first, second, rest)
      case 'cycles':
        return isExported ? fine(null) : this.loading()
      case 'unknown_dependency':
        return fine(isExported ? null : (unknownDependency(this.view().resources) ?? null))
      case 'count':
        return fine(count(resources(), optionalText(args[0])))
      case 'nearest': {
        const title = nearest(
          second,
          resources().flatMap(({ type, title }) => (type === first ? title : [])),
        )
        return fine(title === undefined ? null : `${first}[${title}]`)
      }
      case 'references':
        return fine(resources().map(({ type, title }) => [type, title]))
      case 'edges':
        return fine(isExported ? [] : this.view().edges.map(({ source, target }) => [source, target]))
      case 'classes':
        return fine([...catalog.classes])
      case 'tags':
        return fine(catalog.tags.list())
      default:
        return fine(catalog.name)
    }
  }

  private related(relation: string, type: string, [title = '', otherType = '', otherTitle = '']: string[]): Value[] {
    const order = this.order()
    const holds = order.holds(relation, [type, title], [otherType, otherTitle])
    const [refused] = checkResources([...order.consulted], order.index, this.agent()).filter(isFoundOnLoading)
    return refused ? refusalOfAgent(toProblem(refused)) : fine(holds)
  }

  /** What `compile` checks: that an agent could make its resources and order them. It generates none, and reads no source. */
  private load(): Value[] {
    const graph = new RelationshipGraph(this.view(), { blocks: this.modules(), generated: [] })
    const problems = checkLoading(graph, this.agent()).filter(isFoundOnLoading)
    const refused = problems.find(({ code }) => code !== 'DEPENDENCY_CYCLE')
    if (refused) return refusalOfAgent(toProblem(refused))
    return fine(problems.length === 0 ? null : problems.map(({ message }) => message).join('\n'))
  }
}

/** An agent refuses a missing schedule or a file's checksum only once it applies the resource, which no matcher does. */
function isFoundOnLoading({ message }: PuppetError): boolean {
  return !/^Parameter checksum failed on File\[|: Could not find schedule /.test(message)
}

function count(resources: readonly Resource[], wanted: string | undefined): number {
  const isCounted = ({ type, ref }: Resource): boolean =>
    (wanted === undefined ? type !== 'Class' && type !== 'Node' : type === wanted) && !UNCOUNTED.includes(ref)
  return resources.filter(isCounted).length
}

/** The arguments of `Catalogue::Resource.new`. */
function describe(resource: Resource, arrows: () => readonly ArrowEdge[]): Value[] {
  const { type, title, resourceKind, place } = resource
  const values = new Map<string, Value>(resource.titleParts ?? [[resourceKind.namevar, title]])
  resource.forEachParameter((name, value) => values.set(name, value))
  // An arrow adds its target as a string, which shows where a spec compares a list by its text.
  const drawn = values.has('before') || values.has('notify') ? arrows().filter(({ source }) => source === resource) : []
  for (const { attribute, target } of drawn) {
    const targets = flatten(values.get(attribute) ?? [])
    const at = targets.findLastIndex((other) => typeof other !== 'string' && textOf(other) === target.ref)
    if (at >= 0) values.set(attribute, targets.with(at, target.ref))
  }
  const entries = [...values].map(([name, value]) => [new YamlSymbol(name), value] as const)
  return [
    type,
    title,
    new PHash(entries.map(([name, value]) => [name, plain(unwrapped(value))])),
    entries.flatMap(([name, value]) => (value instanceof Sensitive ? name : [])),
    (resourceKind.info?.namevars ?? ['name']).map((name) => new YamlSymbol(name)),
    resource.tagList(),
    place?.file ?? null,
    place?.line ?? null,
    resource.exported,
    resource.kind,
  ]
}

/** An agent takes a Binary as its bytes. */
function plain(value: Value): Value {
  return value instanceof Binary ? decodeBytes(value.bytes) : value
}
