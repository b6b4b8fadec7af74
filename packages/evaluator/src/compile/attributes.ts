import { type CodeSource, findParameter, Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { locate, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { inferType, PHash } from '@pupcat/types'
import { parametersOfHash } from '../declare/parameters-of-hash.ts'
import type { Scope } from '../scope.ts'
import { checkExpandedSize } from '../value-size.ts'
import { Literal } from './literals.ts'
import type { Code, Unit } from './unit.ts'

/** One `name => value`. */
class AttributeSite {
  readonly value: Code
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
    const { name, operator } = this.node
    try {
      checkExpandedSize(value, scope.compilation.options.limits)
      return new Parameter(name, toParameterValue(value), this.origin, scope.body.source, this.place, operator === '+>')
    } catch (error) {
      throw locate(error, this.place)
    }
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

/** Attributes with no name twice. Those whose value is a literal are made once for the body that they are in. */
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
