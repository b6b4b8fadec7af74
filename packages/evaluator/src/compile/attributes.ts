import { type CodeSource, findParameter, Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { locate, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { inferType, PHash, PType, type Value } from '@pupcat/types'
import { parametersOfHash } from '../declare/parameters-of-hash.ts'
import type { Scope } from '../scope.ts'
import { checkExpandedSize } from '../value-size.ts'
import { Literal } from './literals.ts'
import type { Code, Unit } from './unit.ts'

/** One `name => value`. It hands out the same Parameter, and so the same JSON, for as long as the value repeats. */
class AttributeSite {
  readonly value: Code
  private lastValue: Value | undefined = undefined
  private lastSource: CodeSource | undefined = undefined
  private last: Parameter | undefined = undefined
  readonly index: number
  readonly place: Place
  readonly node: Ast.Attribute
  private readonly origin: ParameterOrigin

  constructor(node: Ast.Attribute, index: number, unit: Unit, origin: ParameterOrigin) {
    this.value = unit.compile(node.value)
    this.index = index
    this.place = unit.place(node)
    this.node = node
    this.origin = origin
  }

  parameter(scope: Scope): Parameter {
    const value = this.value.run(scope)
    const { source } = scope.body
    const last = this.lastSource === source ? this.last : undefined
    if (value === this.lastValue && last !== undefined) return last
    let converted: Value
    try {
      checkExpandedSize(value, scope.compilation.options.limits)
      converted = toParameterValue(value)
    } catch (error) {
      throw locate(error, this.place)
    }
    const parameter = last
      ? last.withValue(converted)
      : new Parameter(this.node.name, converted, this.origin, source, this.place, this.node.operator === '+>')
    const mayRepeat = typeof value !== 'object' || value === null || value instanceof PType
    // To keep a collection would only make the garbage collector copy it.
    if (last && !mayRepeat) return parameter
    this.last = parameter
    this.lastSource = source
    this.lastValue = mayRepeat ? value : undefined
    return parameter
  }
}

/** Whether each run of these gives parameters of the same names, in the same order. */
export function hasFixedNames(attributes: readonly Ast.Attribute[]): boolean {
  const names = new Set<string>()
  for (const { name } of attributes) names.add(name)
  return !names.has('*') && names.size === attributes.length
}

/** Each run gives a new array. Naming an attribute twice is an error at `place`. */
export function compileAttributes(
  attributes: readonly Ast.Attribute[],
  unit: Unit,
  origin: ParameterOrigin,
  place: Place,
): Code<Parameter[]> {
  const sites = attributes.map((attribute, index) => new AttributeSite(attribute, index, unit, origin))
  if (hasFixedNames(attributes)) return new DistinctAttributes(sites)
  return {
    run(scope) {
      const parameters: Parameter[] = []
      for (const site of sites) {
        const added = site.node.name === '*' ? unfold(site, scope, unit, origin) : [site.parameter(scope)]
        const repeated = parameters.find(({ name }) => findParameter(added, name))
        if (repeated)
          throw new PuppetError('REASSIGNMENT', `The attribute '${repeated.name}' has already been set`, { place })
        for (const parameter of added) parameters.push(parameter)
      }
      return parameters
    },
  }
}

/** Literals are made into parameters once, and stay in their places in `literals`. */
class DistinctAttributes implements Code<Parameter[]> {
  private madeFor: CodeSource | undefined = undefined
  private literals: readonly Parameter[] = []
  private readonly computed: readonly AttributeSite[]

  constructor(private readonly sites: readonly AttributeSite[]) {
    this.computed = sites.filter(({ value }) => !(value instanceof Literal)).slice()
  }

  run(scope: Scope): Parameter[] {
    const { source } = scope.body
    if (this.madeFor !== source) {
      const first = this.sites.map((site) => site.parameter(scope))
      this.literals = first.slice()
      this.madeFor = source
      return first
    }
    const parameters = this.literals.slice()
    for (const site of this.computed) parameters[site.index] = site.parameter(scope)
    return parameters
  }
}

function unfold({ value, place, node }: AttributeSite, scope: Scope, unit: Unit, origin: ParameterOrigin): Parameter[] {
  const hash = value.run(scope)
  checkExpandedSize(hash, scope.compilation.options.limits)
  if (hash instanceof PHash) return parametersOfHash(hash, scope.body.source, place, origin)
  throw new PuppetError('TYPE_MISMATCH', `Expected value of type Hash, got ${inferType(hash, 'generalized')}`, {
    place: unit.place(node.value),
  })
}
