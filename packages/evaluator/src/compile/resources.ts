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
import type { Code, Unit } from './unit.ts'

interface BodyCode {
  readonly title: Code
  readonly titlePlace: Place
  readonly attributes: Code<Parameter[]>
}

/** A title with the attributes of its body. A `default` title is null. */
interface Instance {
  readonly title: string | null
  readonly parameters: Parameter[]
}

/** One resource expression. */
export class Declaration implements Call, Code {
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
      title: unit.compile(title),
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
    if (!only)
      return this.declareAll(
        name,
        this.bodies.flatMap((body) => instancesOf(body, body.title.run(scope), scope)),
        scope,
      )
    const title = only.title.run(scope)
    if (typeof title !== 'string' || title === '') return this.declareAll(name, instancesOf(only, title, scope), scope)
    const parameters = only.attributes.run(scope)
    const depth = compilation.calls.enter(this)
    const declared = this.declare(this.resourceKind(name, scope), title, parameters, scope)
    compilation.calls.leave(depth)
    return [declared]
  }

  private declareAll(typeName: string, instances: readonly Instance[], scope: Scope): Value {
    if (instances.length > 1) shareDefaultBody(instances, this.place)
    const { calls } = scope.compilation
    const depth = calls.enter(this)
    const kind = this.resourceKind(typeName, scope)
    const declared: Value[] = []
    for (const { title, parameters } of instances) {
      if (title !== null) declared.push(this.declare(kind, title, parameters, scope))
    }
    calls.leave(depth)
    return declared
  }

  private declare(kind: ResourceKind, title: string, parameters: Parameter[], { body }: Scope): Value {
    return declareResource(body, kind, this.knownTitle(kind, title), parameters, this.form, this.place).knownTitle.value
  }

  private resourceKind(name: string, { compilation }: Scope): ResourceKind {
    if (this.native) return this.native
    const kind = findResourceKind(compilation, name, this.place)
    if (kind.info && typeof this.typeName === 'string') this.native = kind
    return kind
  }

  private knownTitle(kind: ResourceKind, text: string): Title {
    if (this.lastTitle?.text === text && this.lastTitle.kind === kind) return this.lastTitle
    const title = kind.title(text)
    this.lastTitle = title.isShared ? title : undefined
    return title
  }
}

function compileTypeOfDeclaration(node: Ast.Expression, unit: Unit): string | ((scope: Scope) => string) {
  if (node.kind === 'word') return node.value.toLowerCase()
  const code = unit.compile(node)
  const isReference = node.kind === 'typeName' || (node.kind === 'access' && node.target.kind === 'typeName')
  return (scope) => {
    const type = code.run(scope)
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

function instancesOf(body: BodyCode, title: Value, scope: Scope): Instance[] {
  const titles = checkedTitles(title, body.titlePlace)
  const parameters = body.attributes.run(scope)
  return titles.map((title) => ({ title, parameters: parameters.slice() }))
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
