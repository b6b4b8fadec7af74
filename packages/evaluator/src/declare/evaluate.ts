import { Parameter, type Resource, Trait } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import { stringify, type Value } from '@pupcat/types'
import { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import { valueOfExit } from '../control.ts'
import type { Definition } from '../definitions/definition.ts'
import { bindParameters } from './bind.ts'

/** Runs the body of a class or define, unless it has started already. `known` spares the search for it. */
export function evaluateResource(compilation: Compilation, resource: Resource, known?: Definition): void {
  if (resource.evaluated) return
  const { container } = resource
  const definition = known ?? compilation.definitions.of(resource)
  if (!definition || !(container instanceof Body)) return
  resource.evaluated = true
  resource.inheritTags()
  const { calls } = compilation
  const { kind, name } = definition
  const depth = calls.enter({ kind, name, place: resource.place ?? resource.includedAt, resource })
  const parent = evaluateParent(compilation, definition)
  const body = new Body(compilation, resource, definition, definition.unit.variables, parent ?? container, parent)
  if (kind === 'class') {
    compilation.catalog.classes.push(name)
    compilation.definitions.noteStart(definition, body)
  }
  bindParameters(definition, resource, body.base)
  if (kind === 'class') joinStage(compilation, resource, container)
  try {
    definition.code.run(body.base)
  } catch (thrown) {
    valueOfExit(thrown)
  }
  calls.leave(depth)
}

function evaluateParent(compilation: Compilation, definition: Definition): Body | undefined {
  const { parentName } = definition
  if (parentName === undefined) return undefined
  const { definitions } = compilation
  const resource = definitions.classBody(parentName) ? undefined : compilation.findResource('Class', parentName)
  if (resource) evaluateResource(compilation, resource)
  const body = definitions.classBody(parentName)
  if (!body)
    throw new PuppetError('BAD_RESOURCE', `Could not find scope for ${parentName}`, { place: definition.place })
  compilation.overrides.noteInheritance(definition, body.source)
  return body
}

/** A class runs in the stage that it names, or else in that of whatever declared it. */
function joinStage({ catalog, mainStage }: Compilation, resource: Resource, container: Body): void {
  const own = stageOf(resource)
  const name = own ?? stageOf(container.resource)
  const stage = name === null ? mainStage : catalog.find('Stage', stringify(name))
  if (!stage) {
    throw new PuppetError('UNKNOWN_RESOURCE', `Could not find stage ${stringify(name)} specified by ${resource.ref}`)
  }
  if (own === null && stage !== mainStage)
    resource.set(new Parameter('stage', stage.title, 'container', undefined, undefined))
  catalog.contain(stage, resource)
}

function stageOf(resource: Resource): Value {
  return resource.has(Trait.stage) ? (resource.get('stage') ?? null) : null
}
