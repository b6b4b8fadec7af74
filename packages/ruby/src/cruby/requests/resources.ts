import { Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { Source } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { attributesOf, ordinaryDefaults, parametersOf, putParameter } from '../../api/resources.ts'
import { asHash, asNumber, asText } from '../expect.ts'
import type { Requests } from './index.ts'

/** One resource of the catalog, and the resource defaults of a scope. */
export const RESOURCE_REQUESTS: Requests = {
  resource_name: ([handle], { resources }) => [resources.get(handle).type, resources.get(handle).title],
  resource_state: ([handle], { resources }) => {
    const { virtual, exported, place, kind, evaluated } = resources.get(handle)
    return [virtual, exported, place?.file ?? null, place?.line ?? null, kind, evaluated]
  },
  resource_get: ([handle, name], { resources }) => resources.get(handle).get(asText(name)),
  resource_put: ([handle, name, value = null], { resources }) =>
    void putParameter(resources.get(handle), asText(name), value),
  resource_delete: ([handle, name], { resources }) => {
    const { parameters } = resources.get(handle)
    const index = parameters.findIndex((parameter) => parameter.name === name)
    return void (index >= 0 && parameters.splice(index, 1))
  },
  resource_attributes: ([handle], { resources }) => attributesOf(resources.get(handle)),
  resource_parameters: ([handle], { resources }) => parametersOf(resources.get(handle)).map(describeParameter),
  resource_tags: ([handle], { resources }) => [...resources.get(handle).tagList()],
  resource_tag: ([handle, tag], { resources }) => void resources.get(handle).addTag(asText(tag)),
  resource_tagged: ([handle, tag], { resources }) => resources.get(handle).isTagged(asText(tag)),
  resource_scope: ([handle], { compilation, resources, scopes }) =>
    scopes.of(compilation.scopeOf(resources.get(handle))),
  resource_contents: ([handle], { resources }) =>
    (resources.get(handle).contents ?? []).map((item) => resources.of(item)),
  declare_resource: ([scope, type, title, attributes, form, file, line], { compilation, resources, scopes }) => {
    const hasPlace = typeof file === 'string' && line !== null
    const text = hasPlace ? (compilation.files.text(file) ?? '\n'.repeat(asNumber(line))) : ''
    const place = hasPlace ? new Source(file, text).placeOfLine(asNumber(line)) : undefined
    const ownForm = form === 'exported' || form === 'virtual' ? form : 'regular'
    const parameters = readParameters(attributes, 'function')
    return resources.of(compilation.declare(scopes.get(scope), asText(type), asText(title), parameters, ownForm, place))
  },

  defaults: ([scope, type], { scopes }) =>
    ordinaryDefaults(scopes.get(scope).body, asText(type)).map(describeParameter),
  own_defaults: ([scope, type], { scopes }) => scopes.get(scope).body.ownDefaults(asText(type)).map(describeParameter),
  add_defaults: ([scope, type, attributes], { scopes }) =>
    void scopes.get(scope).body.addDefaults(asText(type), readParameters(attributes, 'resource default')),
  redefine_defaults: ([scope, block = null], session, subject) => {
    session.scopes.get(scope).body.findDefaults = (type: string): Parameter[] =>
      readParameters(session.call(subject, ['call_block', block, type]), 'resource default')
    return null
  },
}

function describeParameter({ name, value, place, appends }: Parameter): Value {
  return [name, value, place?.file ?? null, place?.line ?? null, appends]
}

function readParameters(attributes: Value | undefined, origin: ParameterOrigin): Parameter[] {
  return asHash(attributes)
    .entries()
    .map(([name, value]) => new Parameter(asText(name), toParameterValue(value), origin, undefined, undefined))
}
