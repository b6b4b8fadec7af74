import { type CodeSource, findParameter, Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { locate, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { inferType, PHash, PType, type Value } from '@pupcat/types'
import { parametersOfHash } from '../declare/parameters-of-hash.ts'
import type { Scope } from '../scope.ts'
import { checkExpandedSize } from '../value-size.ts'
import { evaluate, type Operand, type Unit } from './unit.ts'

/** One `name => value`. It hands out the same Parameter, and so the same JSON, for as long as the value repeats. */
class AttributeSite {
  readonly place: Place
  readonly value: Operand
  private lastValue: Value | undefined = undefined
  private last: Parameter | undefined = undefined

  constructor(
    readonly node: Ast.Attribute,
    readonly index: number,
    readonly unit: Unit,
    private readonly origin: ParameterOrigin,
  ) {
    this.place = unit.place(node)
    this.value = unit.operand(node.value)
  }

  parameter(scope: Scope): Parameter {
    const value = evaluate(this.value, scope)
    const { source } = scope.body
    const last = this.last?.source === source ? this.last : undefined
    if (value === this.lastValue && last) return last
    let converted: Value
    try {
      checkExpandedSize(value, scope.compilation.options.limits)
      converted = toParameterValue(value)
    } catch (error) {
      throw locate(error, this.place)
    }
    this.last = last
      ? last.withValue(converted)
      : new Parameter(this.node.name, converted, this.origin, source, this.place, this.node.operator === '+>')
    this.lastValue = typeof value !== 'object' || value === null || value instanceof PType ? value : undefined
    return this.last
  }
}

/** Each run gives a new array. Naming an attribute twice is an error at `place`. */
export function compileAttributes(
  attributes: readonly Ast.Attribute[],
  unit: Unit,
  origin: ParameterOrigin,
  place: Place,
): (scope: Scope) => Parameter[] {
  const sites = attributes.map((attribute, index) => new AttributeSite(attribute, index, unit, origin))
  const names = new Set(attributes.map(({ name }) => name))
  if (!names.has('*') && names.size === attributes.length) return compileDistinct(sites)
  return (scope) => {
    const parameters: Parameter[] = []
    for (const site of sites) {
      const added = site.node.name === '*' ? unfold(site, scope, origin) : [site.parameter(scope)]
      const repeated = parameters.find(({ name }) => findParameter(added, name))
      if (repeated)
        throw new PuppetError('REASSIGNMENT', `The attribute '${repeated.name}' has already been set`, { place })
      for (const parameter of added) parameters.push(parameter)
    }
    return parameters
  }
}

/** Literals are made into parameters once, and stay in their places in `literals`. */
function compileDistinct(sites: readonly AttributeSite[]): (scope: Scope) => Parameter[] {
  const computed = sites.filter(({ value }) => typeof value === 'function')
  let literals: readonly Parameter[] = []
  let madeFor: CodeSource | undefined
  return (scope) => {
    const { source } = scope.body
    if (madeFor !== source) {
      const first = sites.map((site) => site.parameter(scope))
      literals = first.slice()
      madeFor = source
      return first
    }
    const parameters = literals.slice()
    for (const site of computed) parameters[site.index] = site.parameter(scope)
    return parameters
  }
}

function unfold({ value, place, node, unit }: AttributeSite, scope: Scope, origin: ParameterOrigin): Parameter[] {
  const hash = evaluate(value, scope)
  checkExpandedSize(hash, scope.compilation.options.limits)
  if (hash instanceof PHash) return parametersOfHash(hash, scope.body.source, place, origin)
  throw new PuppetError('TYPE_MISMATCH', `Expected value of type Hash, got ${inferType(hash, 'generalized')}`, {
    place: unit.place(node.value),
  })
}
