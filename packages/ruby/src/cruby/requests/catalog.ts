import { PHash } from '@pupcat/types'
import { titleAttributes } from '../../api/resources.ts'
import { asText } from '../expect.ts'
import type { Requests } from './index.ts'

export const CATALOG_REQUESTS: Requests = {
  find_resource: ([type, title], { compilation, resources }) => {
    const resource = compilation.findResource(asText(type), asText(title))
    return resource && resources.of(resource)
  },
  resources: (_, { compilation, resources }) =>
    compilation.resourceList().map((resource) => [resources.of(resource), resource.type, resource.title]),
  remove_resource: ([handle], { compilation, resources }) => void compilation.removeResource(resources.get(handle)),
  classes: (_, { compilation }) => [...compilation.classNames()],
  catalog_tags: (_, { compilation }) => [...compilation.catalogTags()],
  node_name: (_, { compilation }) => compilation.nodeName,
  definition: ([kind, name], { compilation }) => {
    const found = compilation.definition(kind === 'class' ? 'class' : 'define', asText(name))
    if (!found) return null
    const { moduleName, parentName = null, place, parameters } = found
    const defaults = new PHash(parameters.map((parameter) => [parameter.name, parameter.hasDefault]))
    return [moduleName, parentName, place.file, place.line, defaults]
  },
  has_stub: ([name], { interpreter }) => interpreter.compilation?.hasStub(asText(name)),
  has_resource_type: ([name], { compilation }) => compilation.resourceKind(asText(name)) !== undefined,
  title_attributes: ([type, title], { interpreter }) =>
    titleAttributes(interpreter.compilation, asText(type), asText(title)),
  namevars: ([type], { interpreter }) => [
    ...(interpreter.compilation?.resourceKind(asText(type))?.info?.namevars ?? ['name']),
  ],
}
