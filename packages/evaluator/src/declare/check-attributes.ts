import { METAPARAMETERS, type Resource, type ResourceTypeInfo, Trait } from '@pupcat/catalog'
import { didYouMean, locate, PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import type { Compilation } from '../compilation.ts'
import { checkNamedArguments } from './check-parameters.ts'

/** The last check of a resource, virtual or not: that its type has each attribute that it was given. */
export function checkAttributes(compilation: Compilation, resource: Resource): void {
  const { info } = resource.resourceKind
  if (info) {
    if (resource.has(Trait.unknown)) checkNative(resource, info)
  } else if (!resource.evaluated || resource.changedLate || resource.has(Trait.title)) {
    checkUnevaluated(compilation, resource)
  }
}

function checkNative(resource: Resource, info: ResourceTypeInfo): void {
  for (const { name, place } of resource.parameters) {
    if (!resource.resourceKind.lacksAttribute(name)) continue
    throw new PuppetError('UNKNOWN_PARAMETER', `no parameter named '${name}' on ${resource.ref}`, {
      place: resource.place ?? place,
      related: place && place.line !== resource.place?.line ? [{ label: 'set here', place }] : undefined,
      hint: didYouMean(name, [...info.attributes, ...METAPARAMETERS]),
    })
  }
}

/** A body checks its own parameters. This is for one that never ran, or whose parameters changed afterwards. */
function checkUnevaluated(compilation: Compilation, resource: Resource): void {
  const definition = compilation.definitions.of(resource)
  if (!definition) return
  const values: (Value | undefined)[] = []
  const unknown: string[] = []
  for (const { name, value } of resource.parameters) {
    const declared = definition.parameterNamed(name)
    if (declared) values[declared.slot] = value
    else if (!definition.accepts(name)) unknown.push(name)
  }
  const checked = definition.parameters.filter(({ slot, hasDefault }) => !hasDefault || values[slot] !== undefined)
  try {
    checkNamedArguments(resource.reference, checked, definition.outsideScope(compilation), values, unknown)
  } catch (error) {
    throw locate(error, resource.place)
  }
}
