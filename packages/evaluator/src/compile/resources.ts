import {
  canonicalName,
  findParameter,
  flatten,
  type Parameter,
  type ResourceForm,
  type ResourceKind,
} from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Tracked } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { ClassType, DEFAULT, inferType, type PType, ResourceType, type Value } from '@pupcat/types'
import type { Call } from '../call-stack.ts'
import { declareResource, findResourceKind } from '../declare/resources.ts'
import type { DefinitionName } from '../definitions/definition-names.ts'
import { defineName } from '../definitions/registry.ts'
import type { CoveragePoint } from '../observe/coverage.ts'
import type { Scope } from '../scope.ts'
import { compileAttributes, hasFixedNames } from './attributes.ts'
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
  /** Most have one body, and then most have one title. */
  private readonly onlyTitle: Code | undefined
  private readonly onlyAttributes: Code<Parameter[]> | undefined
  /** These two are for a type whose name is written out. Each node loads defines for itself, so only the name is kept. */
  private native: Tracked<ResourceKind | undefined> | undefined = undefined
  private define: DefinitionName | undefined = undefined
  /** Those of the only body's parameters on a resource of `traitsFor`, where their names never change. */
  private traits = 0
  private traitsFor: ResourceKind | undefined = undefined
  private readonly form: ResourceForm
  private readonly typeName: string | ((scope: Scope) => string)
  readonly place: Place
  private readonly hasFixedNames: boolean
  private readonly bodies: readonly BodyCode[]
  private point: CoveragePoint | undefined = undefined

  constructor(node: Ast.ResourceDeclaration, unit: Unit) {
    const place = unit.place(node)
    this.place = place
    this.form = node.form
    this.typeName = compileTypeOfDeclaration(node.type, unit)
    this.bodies = node.bodies.map(({ title, attributes }) => ({
      title: unit.compile(title),
      titlePlace: unit.place(title),
      attributes: compileAttributes(attributes, unit, 'declaration', place),
    }))
    const only = this.bodies.length === 1 ? this.bodies[0] : undefined
    this.onlyTitle = only?.title
    this.onlyAttributes = only?.attributes
    this.hasFixedNames = only !== undefined && hasFixedNames(node.bodies[0]?.attributes ?? [])
  }

  get kind(): 'phase' {
    return 'phase'
  }

  get name(): string {
    return 'declaring resources'
  }

  get resource(): undefined {
    return undefined
  }

  run(scope: Scope): Value {
    const { compilation } = scope
    const { typeName, onlyTitle, onlyAttributes } = this
    if (compilation.coverage) {
      this.point ??= { kind: 'resource', place: this.place, branch: 0 }
      compilation.coverage.add(this.point)
    }
    const name = typeof typeName === 'string' ? typeName : typeName(scope)
    if (this.form === 'exported' && !compilation.request.exported) {
      const message = 'You cannot collect exported resources without storeconfigs being set; the export is ignored'
      compilation.warnOnce('storeconfigs', message, this.place)
    }
    if (onlyTitle === undefined || onlyAttributes === undefined) return this.declareAll(name, undefined, scope)
    const title = onlyTitle.run(scope)
    if (typeof title !== 'string' || title === '') return this.declareAll(name, title, scope)
    const parameters = onlyAttributes.run(scope)
    const depth = compilation.calls.enter(this)
    const declared = this.declare(this.resourceKind(name, scope), title, parameters, scope)
    compilation.calls.leave(depth)
    return [declared]
  }

  /** `onlyTitle` is the value of the only body's title expression, once that has run. */
  private declareAll(typeName: string, onlyTitle: Value | undefined, scope: Scope): Value {
    const instances: Instance[] = []
    for (const body of this.bodies) {
      addInstances(instances, body, onlyTitle === undefined ? body.title.run(scope) : onlyTitle, scope)
    }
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
    if (kind !== this.traitsFor) {
      this.traits = kind.traitsOfAll(parameters)
      if (this.hasFixedNames) this.traitsFor = kind
    }
    return declareResource(body, kind, title, parameters, this.form, this.place, this.traits).knownTitle.value
  }

  private resourceKind(name: string, { compilation }: Scope): ResourceKind {
    if (typeof this.typeName !== 'string' || name === 'class') return findResourceKind(compilation, name, this.place)
    const { codebase, definitions } = compilation
    if (!this.native?.isValid()) this.native = codebase.kinds.trackedNative(name, compilation)
    const native = this.native.use()
    if (native) return native
    this.define ??= codebase.definitionNames.of(defineName(name))
    return definitions.findNamed('define', this.define)?.resourceKind ?? findResourceKind(compilation, name, this.place)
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
    throw illegalType(type, unit.place(node), isReference && isTitled(type) ? type : undefined)
  }
}

function isTitled(value: Value): value is ResourceType | ClassType {
  return value instanceof ResourceType ? value.title !== null : value instanceof ClassType && value.className !== null
}

export function illegalType(value: Value, place: Place, shown: PType = inferType(value, 'generalized')): PuppetError {
  const message = `Illegal Resource Type expression, expected result to be a type name, or untitled Resource, got ${shown}`
  return new PuppetError('BAD_RESOURCE', message, { place })
}

function addInstances(instances: Instance[], body: BodyCode, titleValue: Value, scope: Scope): void {
  const titles = checkedTitles(titleValue, body.titlePlace)
  const parameters = body.attributes.run(scope)
  for (const title of titles) instances.push({ title, parameters: parameters.slice() })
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
