import { findParameter, type Parameter, type Resource } from '@pupcat/catalog'
import { locate, type RelatedPlace } from '@pupcat/diagnostics'
import { stringify, type Value } from '@pupcat/types'
import type { DeclaredParameter } from '../compile/declared-parameter.ts'
import { AUTOMATIC_VARIABLES, type Definition } from '../definitions/definition.ts'
import type { Scope } from '../scope.ts'
import { checkNamedArguments } from './check-parameters.ts'
import { PendingParameters } from './pending-parameters.ts'

const [MODULE_NAME, CALLER_MODULE_NAME, TITLE, NAME] = [0, 1, 2, 3]
const NONE: readonly string[] = []

export function bindModuleNames(scope: Scope): void {
  const { body, values } = scope
  scope.parameterSlots = AUTOMATIC_VARIABLES.length
  values[MODULE_NAME] = body.source.moduleName
  values[CALLER_MODULE_NAME] = body.caller?.source.moduleName
}

export function bindTitle(scope: Scope, title: Value, name: Value): void {
  scope.values[TITLE] = title
  scope.values[NAME] = name
}

/** Gives each parameter the value declared, or Hiera's (for a class), or its default, and checks them all. */
export function bindParameters(definition: Definition, resource: Resource, scope: Scope): void {
  const { parameters } = definition
  const { values } = scope
  definition.reserved?.refuseName(definition.place)
  bindModuleNames(scope)
  scope.parameterSlots += parameters.length
  const name = resource.get('name') ?? resource.titleValue
  if (definition.kind === 'class') {
    lookUpParameters(definition, resource, scope)
    bindTitle(scope, definition.name, stringify(name).toLowerCase())
  } else bindTitle(scope, resource.titleValue, name)

  let unknown = NONE
  for (const { name, value } of resource.parameters) {
    const declared = definition.parameterNamed(name)
    if (declared) values[declared.slot] = value
    else if (name === 'name' || name === 'title') continue
    else if (!definition.accepts(name)) unknown = [...unknown, name]
    else scope.assign(scope.layout.slotOf(name), name, value, undefined)
  }

  const pending = new PendingParameters(resource.reference, parameters)
  for (const parameter of parameters) {
    const given = values[parameter.slot]
    if (!parameter.hasDefault || (given !== undefined && given !== null)) continue
    const value = pending.evaluateDefault(parameter, scope)
    if (value === null) continue
    const stored = parameter.stored(value, 'parameter default')
    values[parameter.slot] = stored.value
    store(resource, stored, given !== undefined)
  }
  checkNamedArguments(resource.reference, parameters, scope, values, unknown, (parameter) =>
    originOf(resource, parameter, scope),
  )
}

function lookUpParameters(definition: Definition, resource: Resource, scope: Scope): void {
  const { hiera, calls, profiler, provenance } = scope.compilation
  const declared = resource.parameters.slice()
  for (const parameter of definition.parameters) {
    const given = declared.length === 0 ? undefined : findParameter(declared, parameter.name)
    if (given && given.value !== null) continue
    const key = parameter.hieraKey
    const depth = profiler && calls.enter({ kind: 'lookup', name: key, place: undefined, resource: undefined })
    let value: Value | undefined
    try {
      value = hiera.lookupParameter(key, scope)
    } catch (error) {
      throw locate(error, calls.place ?? parameter.place)
    }
    if (depth !== undefined) calls.leave(depth)
    if (value === undefined || (value === null && parameter.hasDefault)) continue
    store(resource, parameter.stored(value, 'hiera'), given !== undefined)
    provenance?.set(resource, (provenance.get(resource) ?? new Map()).set(parameter.name, hiera.origins(key, scope)))
  }
}

/** Appending skips the search that `set` makes, which counts in a class with hundreds of parameters. */
function store(resource: Resource, parameter: Parameter, replaces: boolean): void {
  if (replaces || parameter.name === 'tag') resource.set(parameter)
  else resource.parameters.push(parameter)
}

function originOf(resource: Resource, { name, hieraKey }: DeclaredParameter, scope: Scope): RelatedPlace[] {
  const parameter = findParameter(resource.parameters, name)
  if (parameter?.origin === 'hiera') {
    return scope.compilation.hiera
      .origins(hieraKey, scope)
      .map((place) => ({ label: `Hiera gives ${hieraKey} here`, place }))
  }
  const place = parameter?.origin === 'parameter default' ? undefined : parameter?.place
  return place && place.line !== resource.place?.line ? [{ label: `${name} is set here`, place }] : []
}
