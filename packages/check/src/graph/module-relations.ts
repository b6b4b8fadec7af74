import { type CatalogView, type ParameterView, ResourceKind, type ResourceView } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import {
  AUTOMATIC_CAUSES,
  type AutomaticBlock,
  type GeneratedResource,
  type OwnRelationships,
  type RubyRuntime,
} from '@pupcat/ruby'
import type { PHash } from '@pupcat/types'
import { builtInType, isBuiltIn } from '../built-in.ts'
import { ResourceIndex } from '../resource-index.ts'
import { agentCatalog, agentResource, isComponent } from './agent-catalog.ts'

/** What runs the Ruby of a node's types. */
export interface TypeContext {
  /** The environment that the catalog was compiled from. */
  readonly layout: Layout
  readonly ruby: RubyRuntime
  readonly facts: PHash
}

/** A resource that the agent adds to the catalog before it orders it, as a concat file adds its `file`. */
export interface Generated {
  readonly resource: ResourceView
  readonly generator: ResourceView
  readonly comesFirst: boolean
}

/** What the Ruby of modules' types says of a catalog's order. */
export interface ModuleRelations {
  readonly blocks: ReadonlyMap<ResourceView, readonly AutomaticBlock[]>
  readonly generated: readonly Generated[]
}

/** Stands for every type, in the blocks of a type that cannot be loaded. */
export const ANY_TYPE = '*'

/** Generated resources may generate more. */
const MOST_GENERATIONS = 5

/**
 * Runs the `autorequire`, `autobefore`, `autonotify`, `autosubscribe` and `generate` of modules' types. That can start
 * CRuby. A caller that follows only refreshes asks for `refreshes`, which leaves out the many types that cause none.
 */
export function moduleRelations(
  view: CatalogView,
  context: TypeContext,
  wanted: 'all' | 'refreshes' = 'all',
): ModuleRelations {
  const { layout, ruby, facts } = context
  const index = new ResourceIndex(view.resources)
  const node = { facts, catalog: agentCatalog(view, index) }
  const blocks = new Map<ResourceView, readonly AutomaticBlock[]>()
  const generated = new Map<string, Generated>()
  let waiting = view.resources
  for (let generation = 0; generation < MOST_GENERATIONS && waiting.length > 0; generation++) {
    const known = generated.size
    for (const resources of byType(waiting.filter((resource) => mayRelate(resource, wanted)))) {
      const name = resources[0]?.type.toLowerCase() ?? ''
      const path = layout.findRubyLibrary(`puppet/type/${name}`)
      if (path === undefined) continue
      const found = ruby.relateResources(name, path, resources.map(agentResource), node)
      resources.forEach((generator, position) => {
        const own = found[position] ?? unloaded(name)
        if (own) blocks.set(generator, own.blocks)
        for (const made of own?.generated ?? []) {
          const resource = viewOfGenerated(made, generator)
          const isNew = !index.find(resource.type, resource.title) && !generated.has(resource.ref)
          if (isNew) generated.set(resource.ref, { resource, generator, comesFirst: made.comesFirst })
        }
      })
    }
    waiting = [...generated.values()].slice(known).map(({ resource }) => resource)
  }
  return { blocks, generated: [...generated.values()] }
}

/** A type that was read from `.resource_types`, or that a stored catalog names, does not tell which blocks it has. */
function mayRelate(resource: ResourceView, wanted: 'all' | 'refreshes'): boolean {
  if (isComponent(resource) || isBuiltIn(resource)) return false
  const isWanted = (cause: string): boolean => wanted === 'all' || cause === 'autonotify' || cause === 'autosubscribe'
  return resource.resourceKind.info?.relating?.some(isWanted) ?? true
}

function byType(resources: readonly ResourceView[]): (readonly ResourceView[])[] {
  const index = new ResourceIndex(resources)
  return Array.from(new Set(resources.map(({ type }) => type)), (type) => index.ofType(type))
}

/** A module's copy of a vendored type falls back on the built-in rules. Of any other, nothing is known. */
function unloaded(name: string): Pick<OwnRelationships, 'blocks' | 'generated'> | undefined {
  if (builtInType(name)) return undefined
  return { blocks: AUTOMATIC_CAUSES.map((cause) => ({ cause, type: ANY_TYPE, refs: null })), generated: [] }
}

function viewOfGenerated({ type: name, title, parameters }: GeneratedResource, generator: ResourceView): ResourceView {
  const resourceKind = new ResourceKind(name, builtInType(name))
  const { typeName: type } = resourceKind
  const { tags, file, line, location } = generator
  const views = parameters.map(([key, value]): [string, ParameterView] => [
    key,
    { value, data: value, sensitive: false, location: generator.parameters.get(key)?.location },
  ])
  const place = { file, line, location }
  const ref = `${type}[${title}]`
  return {
    type,
    title,
    ref,
    resourceKind,
    kind: undefined,
    tags,
    exported: false,
    ...place,
    parameters: new Map(views),
  }
}
