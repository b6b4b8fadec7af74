import { canonicalName, findParameter, flatten, type Parameter, type ResourceKind, toReference } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { ClassType, DEFAULT, inferType, ResourceType, stringify, type Value } from '@pupcat/types'
import type { Call } from '../call-stack.ts'
import { declareResource, findResourceKind } from '../declare/resources.ts'
import type { CoveragePoint } from '../observe/coverage.ts'
import type { Scope } from '../scope.ts'
import { compileAttributes } from './attributes.ts'
import { type Code, evaluate, type Operand, type Unit } from './unit.ts'

interface BodyCode {
  readonly title: Operand
  readonly titlePlace: Place
  readonly attributes: (scope: Scope) => Parameter[]
}

/** A title with the attributes of its body. A `default` title is null. */
interface Instance {
  readonly title: string | null
  readonly parameters: Parameter[]
}

export function compileDeclaration(node: Ast.ResourceDeclaration, unit: Unit): Code {
  const place = unit.place(node)
  const point: CoveragePoint = { kind: 'resource', place, branch: 0 }
  const typeName = compileTypeOfDeclaration(node.type, unit)
  const bodies: BodyCode[] = node.bodies.map(({ title, attributes }) => ({
    title: unit.operand(title),
    titlePlace: unit.place(title),
    attributes: compileAttributes(attributes, unit, 'declaration', place),
  }))
  const { form } = node
  const call: Call = { kind: 'phase', name: 'declaring resources', place, resource: undefined }
  let native: ResourceKind | undefined
  return (scope) => {
    const { compilation } = scope
    compilation.coverage?.add(point)
    const name = typeName(scope)
    if (form === 'exported' && !compilation.request.exported) {
      compilation.warnOnce(
        'storeconfigs',
        'You cannot collect exported resources without storeconfigs being set; the export is ignored',
        place,
      )
    }
    const instances = evaluateBodies(bodies, scope, place)
    const { calls } = compilation
    const depth = calls.enter(call)
    const kind = native?.info?.name === name ? native : findResourceKind(compilation, name, place)
    if (kind.info) native = kind
    const declared: Value[] = []
    for (const { title, parameters } of instances) {
      if (title === null) continue
      const resource = declareResource(scope.body, kind, title, parameters, form, place)
      declared.push(new ResourceType(resource.type, resource.title))
    }
    calls.leave(depth)
    return declared
  }
}

function compileTypeOfDeclaration(node: Ast.Expression, unit: Unit): (scope: Scope) => string {
  if (node.kind === 'word') {
    const name = node.value.toLowerCase()
    return () => name
  }
  const code = unit.compile(node)
  const isReference = node.kind === 'typeName' || (node.kind === 'access' && node.target.kind === 'typeName')
  return (scope) => {
    const type = code(scope)
    if (isReference && type instanceof ClassType && type.className === null) return 'class'
    if (isReference && type instanceof ResourceType && type.typeName !== null && type.title === null) {
      return canonicalName(type.typeName)
    }
    throw illegalType(type, unit.place(node))
  }
}

function illegalType(value: Value, place: Place): PuppetError {
  const message = `Illegal Resource Type expression, expected result to be a type name, or untitled Resource, got ${inferType(value, 'generalized')}`
  return new PuppetError('BAD_RESOURCE', message, { place })
}

function evaluateBodies(bodies: readonly BodyCode[], scope: Scope, place: Place): Instance[] {
  const instances: Instance[] = []
  for (const { title, titlePlace, attributes } of bodies) {
    const value = evaluate(title, scope)
    if (typeof value === 'string' && value !== '') instances.push({ title: value, parameters: attributes(scope) })
    else {
      const titles = checkedTitles(value, titlePlace)
      const parameters = attributes(scope)
      for (const one of titles) instances.push({ title: one, parameters: parameters.slice() })
    }
  }
  if (instances.length > 1) shareDefaultBody(instances, place)
  return instances
}

function checkedTitles(value: Value, place: Place): (string | null)[] {
  const refuse = (message: string): PuppetError => new PuppetError('BAD_RESOURCE', message, { place })
  if (value === null) throw refuse('Missing title. The title expression resulted in undef')
  return flatten(value).map((title, index) => {
    if (title === DEFAULT) return null
    if (title === null) throw refuse(`Missing title at index ${index}. The title expression resulted in an undef title`)
    if (title === '')
      throw refuse(`Empty string title at ${index}. Title strings must have a length greater than zero.`)
    if (typeof title === 'string') return title
    throw refuse(`Illegal title type at index ${index}. Expected String, got ${inferType(title, 'generalized')}`)
  })
}

function shareDefaultBody(instances: readonly Instance[], place: Place): void {
  const byTitle = new Map<string | null, Instance>()
  for (const instance of instances) {
    if (byTitle.has(instance.title)) {
      const message = `The title '${instance.title ?? 'default'}' has already been used in this resource expression`
      throw new PuppetError('DUPLICATE_RESOURCE', message, { place })
    }
    byTitle.set(instance.title, instance)
  }
  for (const shared of byTitle.get(null)?.parameters ?? []) {
    for (const { parameters } of instances) if (!findParameter(parameters, shared.name)) parameters.push(shared)
  }
}

export function compileDefaults(node: Ast.ResourceDefaults, unit: Unit): Code {
  const code = unit.compile(node.type)
  const attributes = compileAttributes(node.attributes, unit, 'resource default', unit.place(node))
  return (scope) => {
    const type = code(scope)
    if (!(type instanceof ResourceType) || type.typeName === null || type.title !== null) {
      throw illegalType(type, unit.place(node.type))
    }
    scope.body.addDefaults(type.typeName, attributes(scope))
    return type
  }
}

export function compileOverride(node: Ast.ResourceOverride, unit: Unit): Code {
  const place = unit.place(node)
  const code = unit.compile(node.resources)
  const attributes = compileAttributes(node.attributes, unit, 'override', place)
  return (scope) => {
    const targets = code(scope)
    const parameters = attributes(scope)
    for (const target of flatten(targets)) {
      if (!(target instanceof ResourceType) || target.title === null) {
        const message = `Resource Override can only operate on resources, got: ${stringify(target)}`
        throw new PuppetError('BAD_RESOURCE', message, { place })
      }
      scope.compilation.overrides.add(toReference(target), { parameters, source: scope.body.source, place })
    }
    return targets
  }
}
