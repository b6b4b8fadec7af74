import {
  canonicalName,
  findParameter,
  flatten,
  type Parameter,
  type ResourceForm,
  type ResourceKind,
  type Title,
} from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { ClassType, DEFAULT, inferType, ResourceType, type Value } from '@pupcat/types'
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

/** One resource expression. */
class Declaration implements Call {
  readonly kind = 'phase'
  readonly name = 'declaring resources'
  readonly resource = undefined
  readonly place: Place
  private readonly form: ResourceForm
  private readonly typeName: string | ((scope: Scope) => string)
  private readonly point: CoveragePoint
  private readonly bodies: readonly BodyCode[]
  /** Most have one body, and then most have one title. */
  private readonly only: BodyCode | undefined
  private native: ResourceKind | undefined = undefined
  private lastTitle: Title | undefined = undefined

  constructor(node: Ast.ResourceDeclaration, unit: Unit) {
    const place = unit.place(node)
    this.place = place
    this.form = node.form
    this.point = { kind: 'resource', place, branch: 0 }
    this.typeName = compileTypeOfDeclaration(node.type, unit)
    this.bodies = node.bodies.map(({ title, attributes }) => ({
      title: unit.operand(title),
      titlePlace: unit.place(title),
      attributes: compileAttributes(attributes, unit, 'declaration', place),
    }))
    this.only = this.bodies.length === 1 ? this.bodies[0] : undefined
  }

  run(scope: Scope): Value {
    const { compilation } = scope
    const { typeName, only } = this
    compilation.coverage?.add(this.point)
    const name = typeof typeName === 'string' ? typeName : typeName(scope)
    if (this.form === 'exported' && !compilation.request.exported) {
      const message = 'You cannot collect exported resources without storeconfigs being set; the export is ignored'
      compilation.warnOnce('storeconfigs', message, this.place)
    }
    const instances: Instance[] = []
    if (only) addInstances(only, scope, instances)
    else for (const body of this.bodies) addInstances(body, scope, instances)
    if (instances.length > 1) shareDefaultBody(instances, this.place)
    const depth = compilation.calls.enter(this)
    const kind = this.native ?? findResourceKind(compilation, name, this.place)
    if (kind.info && typeof typeName === 'string') this.native = kind
    const declared: Value[] = []
    for (const { title, parameters } of instances) {
      if (title === null) continue
      const resource = declareResource(
        scope.body,
        kind,
        this.knownTitle(kind, title),
        parameters,
        this.form,
        this.place,
      )
      declared.push(resource.knownTitle.value)
    }
    compilation.calls.leave(depth)
    return declared
  }

  private knownTitle(kind: ResourceKind, text: string): Title {
    if (this.lastTitle?.text === text && this.lastTitle.kind === kind) return this.lastTitle
    const title = kind.title(text)
    this.lastTitle = title.isShared ? title : undefined
    return title
  }
}

export function compileDeclaration(node: Ast.ResourceDeclaration, unit: Unit): Code {
  const declaration = new Declaration(node, unit)
  return (scope) => declaration.run(scope)
}

function compileTypeOfDeclaration(node: Ast.Expression, unit: Unit): string | ((scope: Scope) => string) {
  if (node.kind === 'word') return node.value.toLowerCase()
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

export function illegalType(value: Value, place: Place): PuppetError {
  const message = `Illegal Resource Type expression, expected result to be a type name, or untitled Resource, got ${inferType(value, 'generalized')}`
  return new PuppetError('BAD_RESOURCE', message, { place })
}

function addInstances(body: BodyCode, scope: Scope, instances: Instance[]): void {
  const value = evaluate(body.title, scope)
  if (typeof value === 'string' && value !== '') instances.push({ title: value, parameters: body.attributes(scope) })
  else {
    const titles = checkedTitles(value, body.titlePlace)
    const parameters = body.attributes(scope)
    for (const title of titles) instances.push({ title, parameters: parameters.slice() })
  }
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
