import {
  coreResourceTypeNames,
  type Parameter,
  Resource,
  type ResourceForm,
  type ResourceKind,
  Trait,
} from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import { labelOf, PHash, stringify, type Value } from '@pupcat/types'
import type { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import { unknownNameHint } from '../names/unknown-name.ts'
import type { Scope } from '../scope.ts'
import { checkExpandedSize } from '../value-size.ts'
import { declareClass } from './classes.ts'
import { parametersOfHash } from './parameters-of-hash.ts'

/** `name` is in lower case. */
export function findResourceKind(
  compilation: Compilation,
  name: string,
  place: Place | undefined,
  use: 'declare' | 'collect' = 'declare',
): ResourceKind {
  const { definitions, codebase, layout } = compilation
  const kind = name === 'class' ? codebase.kinds.class : definitions.resourceKind(name)
  if (kind) return kind
  const hint = definitions.names('class').includes(name)
    ? `'${name}' is a class: declare it with 'include ${name}' or class { '${name}': }.`
    : unknownNameHint(layout, 'resourceType', name, [...coreResourceTypeNames(), ...definitions.names('define')])
  const message = use === 'collect' ? `Resource type ${name} doesn't exist` : `Unknown resource type: '${name}'`
  throw new PuppetError('UNKNOWN_TYPE', message, { place, hint })
}

/** Adds one resource, which takes over `parameters` and their `traits`. A class runs at once, and a define later. */
export function declareResource(
  body: Body,
  kind: ResourceKind,
  title: Value,
  parameters: Parameter[],
  form: ResourceForm,
  place: Place | undefined,
  traits?: number,
): Resource {
  const { compilation } = body.base
  if (kind.typeName === 'Class') {
    if (form !== 'regular') throw new PuppetError('BAD_RESOURCE', 'Classes are not virtualizable', { place })
    return declareClass(body, stringify(title), parameters, place)
  }
  const { catalog } = compilation
  const catalogKind = kind.info ? 'compilable_type' : 'defined_type'
  const resource = new Resource(kind, title, catalogKind, parameters, body, body.source, place, traits)
  resource.virtual = form !== 'regular'
  resource.exported = form === 'exported'
  catalog.add(resource)
  const stage = resource.has(Trait.stage) ? resource.get('stage') : undefined
  if (stage !== undefined && stage !== null && stage !== false) {
    const message = `Only classes can set 'stage'; normal resources like ${resource.ref} cannot change run stage`
    throw new PuppetError('BAD_RESOURCE', message, { place })
  }
  if (kind.typeName !== 'Stage') catalog.contain(body.resource, resource)
  if (!kind.info) compilation.unevaluated.push(resource)
  return resource
}

/** What `create_resources` does. `type` may start with `@` or `@@`. */
export function declareFromHash(
  scope: Scope,
  type: string,
  instances: PHash,
  defaults: PHash | undefined,
  place: Place | undefined,
): void {
  const { body, compilation } = scope
  const form = type.startsWith('@@') ? 'exported' : type.startsWith('@') ? 'virtual' : 'regular'
  const name = type.replace(/^@{1,2}/, '').toLowerCase()
  checkExpandedSize(instances, compilation.options.limits)
  instances.forEach((attributes, key) => {
    if (!(attributes instanceof PHash)) {
      const message = `The attributes of '${stringify(key)}' must be a Hash, got ${labelOf(attributes)}`
      throw new PuppetError('BAD_ARGUMENTS', message, { place })
    }
    const merged = defaults?.size ? defaults.merged(attributes) : attributes
    const parameters = parametersOfHash(merged, body.source, place)
    const kind = findResourceKind(compilation, name, place)
    for (const title of Array.isArray(key) ? key : [key]) {
      if (title === null || title === false) throw new PuppetError('BAD_RESOURCE', 'No title provided', { place })
      declareResource(body, kind, title, parameters.slice(), form, place)
    }
  })
}
