import { findParameter, type Parameter, type Resource, Trait } from '@pupcat/catalog'
import { locate, type RelatedPlace } from '@pupcat/diagnostics'
import { type PHash, stringify, type Value } from '@pupcat/types'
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
  const name = (resource.has(Trait.name) ? resource.get('name') : undefined) ?? resource.titleValue
  if (definition.kind === 'class') {
    lookUpParameters(definition, resource, scope)
    bindTitle(scope, definition.name, stringify(name).toLowerCase())
  } else bindTitle(scope, resource.titleValue, name)

  let unknown = NONE
  for (const { name, value } of resource.parameters) {
    const slot = definition.parameterNamed(name)?.slot
    if (slot !== undefined) values[slot] = value
    else if (name === 'name' || name === 'title') continue
    else if (!definition.accepts(name)) unknown = [...unknown, name]
    else scope.assign(scope.layout.slotOf(name), name, value, undefined)
  }

  const unchecked = bindDefaults(definition, resource, scope)
  checkNamedArguments(resource.reference, parameters, scope, values, unknown, unchecked, originOf)
  definition.learnConstantDefaults(scope)
}

/** Returns the parameters whose values have yet to be checked. */
function bindDefaults(definition: Definition, resource: Resource, scope: Scope): DeclaredParameter[] {
  const { parameters } = definition
  const { values } = scope
  const constants = definition.constantDefaults(scope)
  const unchecked: DeclaredParameter[] = []
  let pending: PendingParameters | undefined
  for (let index = 0; index < parameters.length; index++) {
    const slot = AUTOMATIC_VARIABLES.length + index
    const given = values[slot]
    const isGiven = given !== undefined && (given !== null || isFromHiera(resource, parameters[index]))
    const constant = isGiven ? undefined : constants?.values[index]
    if (constant !== undefined) {
      values[slot] = constant
      const stored = constants?.stored[index]
      if (stored === undefined) continue
      if (given === undefined && constants?.traits === 0) resource.appendPlain(stored)
      else store(resource, stored, given === null)
      continue
    }
    const parameter = parameters[index]
    if (!parameter) break
    unchecked.push(parameter)
    if (isGiven || !parameter.hasDefault) continue
    pending ??= new PendingParameters(resource.reference, parameters)
    const value = pending.evaluateDefault(parameter, scope)
    if (value === null) continue
    const stored = parameter.stored(value, 'parameter default')
    values[slot] = stored.value
    store(resource, stored, given === null)
  }
  return unchecked
}

/** An undef that Hiera gave stands, where a declared one gives way to the default. */
function isFromHiera(resource: Resource, parameter: DeclaredParameter | undefined): boolean {
  return parameter !== undefined && findParameter(resource.parameters, parameter.name)?.origin === 'hiera'
}

function lookUpParameters(definition: Definition, resource: Resource, scope: Scope): void {
  const { hiera, calls, profiler, provenance, asked } = scope.compilation
  const declared = resource.parameters.slice()
  let tables: readonly PHash[] | undefined
  for (const parameter of definition.parameters) {
    const given = declared.length === 0 ? undefined : findParameter(declared, parameter.name)
    if (given && given.value !== null) continue
    const key = parameter.hieraKey
    asked.hiera.keys.push(key)
    if (tables?.length === 0 && !profiler) continue
    const depth = profiler && calls.enter({ kind: 'lookup', name: key, place: undefined, resource: undefined })
    let value: Value | undefined
    try {
      tables ??= hiera.tablesFor(definition.name, definition.namespace, scope)
      if (!tables || hasKey(tables, key)) value = hiera.parameter(key, scope, parameter.hasDefault)
    } catch (error) {
      throw locate(error, calls.place ?? parameter.place)
    }
    if (depth !== undefined) calls.leave(depth)
    if (value === undefined) continue
    store(resource, parameter.stored(value, 'hiera'), given !== undefined)
    provenance?.set(resource, (provenance.get(resource) ?? new Map()).set(parameter.name, hiera.origins(key, scope)))
  }
}

function hasKey(tables: readonly PHash[], key: string): boolean {
  for (const table of tables) if (table.has(key)) return true
  return false
}

function store(resource: Resource, parameter: Parameter, replaces: boolean): void {
  if (replaces) resource.set(parameter)
  else resource.append(parameter)
}

function originOf({ name, hieraKey }: DeclaredParameter, scope: Scope): RelatedPlace[] {
  const { resource } = scope
  const parameter = findParameter(resource.parameters, name)
  if (parameter?.origin === 'hiera') {
    return scope.compilation.hiera
      .origins(hieraKey, scope)
      .map((place) => ({ label: `Hiera gives ${hieraKey} here`, place }))
  }
  const place = parameter?.origin === 'parameter default' ? undefined : parameter?.place
  return place && place.line !== resource.place?.line ? [{ label: `${name} is set here`, place }] : []
}
