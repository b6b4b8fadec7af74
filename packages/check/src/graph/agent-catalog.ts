import { type CatalogView, flatten, isRelationship, type ResourceView } from '@pupcat/catalog'
import type { AgentCatalog, AgentResource } from '@pupcat/ruby'
import { PHash, rubyToString, type Value } from '@pupcat/types'
import { attributeOf, isDeferredAttribute, isSecret } from '../attributes.ts'
import { type ResourceIndex, tidyPath } from '../resource-index.ts'

/** A catalog in the form that the Ruby of its types is shown. */
export function agentCatalog({ resources, classes }: CatalogView, index: ResourceIndex): AgentCatalog {
  return {
    classes,
    types: () => [...new Set(resources.map(agentTypeOf))].sort(),
    ofType: (type) => resources.filter((resource) => agentTypeOf(resource) === type).map(agentResource),
    find: (type, title) => {
      const found = index.resolveOnAgent(`${type}[${title}]`)
      return found && agentResource(found)
    },
    references: () => resources.map(({ type, title }) => [type, title]),
    tagsOf: (ref) => index.resolve(ref)?.tags ?? [],
  }
}

/** Whether it is a class, a node or a define's instance, which have no Ruby. */
export function isComponent({ type, kind, resourceKind }: ResourceView): boolean {
  return type === 'Class' || type === 'Node' || kind === 'defined_type' || resourceKind.source !== undefined
}

export function agentResource(resource: ResourceView): AgentResource {
  const names = [...resource.parameters.keys()]
  const deferred = names.filter((name) => isDeferredAttribute(resource, name))
  const known = names.filter((name) => !deferred.includes(name))
  const parameters = new PHash(known.map((name) => [name, agentValue(resource, name)]))
  if (resource.type === 'File') parameters.set('path', tidyPath(rubyToString(attributeOf(resource, 'path') ?? null)))
  return {
    type: agentTypeOf(resource),
    title: isComponent(resource) ? resource.ref : resource.title,
    parameters,
    deferred,
    secret: known.filter((name) => isSecret(resource, name)),
  }
}

function agentTypeOf(resource: ResourceView): string {
  return isComponent(resource) ? 'component' : resource.type.toLowerCase()
}

function agentValue(resource: ResourceView, name: string): Value {
  const value = attributeOf(resource, name) ?? null
  return isRelationship(name) ? flatten(value).map(rubyToString) : value
}
