import { asText } from '../expect.ts'
import type { Requests } from './index.ts'

export const CATALOG_REQUESTS: Requests = {
  find_resource: ([type, title], { compilation, resources }) => {
    const resource = compilation.findResource(asText(type), asText(title))
    return resource && resources.of(resource)
  },
  resources: (_, { compilation, resources }) =>
    compilation.resourceList().map((resource) => [resources.of(resource), resource.type, resource.title]),
  resource_name: ([handle], { resources }) => [resources.get(handle).type, resources.get(handle).title],
  resource_state: ([handle], { resources }) => {
    const { virtual, exported, place } = resources.get(handle)
    return [virtual, exported, place?.file ?? null, place?.line ?? null]
  },
  resource_get: ([handle, name], { resources }) => resources.get(handle).get(asText(name)),
  resource_put: ([handle, name, value = null], { resources }) => void resources.get(handle).put(asText(name), value),
  resource_parameters: ([handle], { resources }) => resources.get(handle).toHash(),
  resource_tags: ([handle], { resources }) => [...resources.get(handle).tagList()],
  resource_tag: ([handle, tag], { resources }) => void resources.get(handle).addTag(asText(tag)),
  remove_resource: ([handle], { compilation, resources }) => void compilation.removeResource(resources.get(handle)),
  classes: (_, { compilation }) => [...compilation.classNames()],
  catalog_tags: (_, { compilation }) => [...compilation.catalogTags()],
  node_name: (_, { compilation }) => compilation.nodeName,
  definition_parameters: ([kind, name], { compilation }) =>
    compilation.definitionParameters(kind === 'class' ? 'class' : 'define', asText(name)),
  has_stub: ([name], { interpreter }) => interpreter.compilation?.hasStub(asText(name)),
  has_resource_type: ([name], { compilation }) => compilation.hasResourceType(asText(name)),
}
