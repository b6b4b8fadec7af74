import { Parameter, type ParameterOrigin, toParameterValue } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { PType, type Value } from '@pupcat/types'
import { checkAssignable, isReserved, type Scope } from '../scope.ts'
import { isFixedType } from './access.ts'
import { Literal, literalValue } from './literals.ts'
import type { Code, Unit } from './unit.ts'

/** A type that a parameter or a return value is declared with. `scope` must be one of its unit's. */
export class DeclaredType {
  readonly isFixed: boolean
  private code: Code | undefined = undefined

  constructor(
    private readonly node: Ast.Expression,
    private readonly unit: Unit,
  ) {
    this.isFixed = isFixedType(node)
  }

  in(scope: Scope): PType {
    if (!this.isFixed) scope.compilation.layout.tracker.noteNodeState()
    this.code ??= this.unit.compile(this.node)
    const type = this.code.run(scope)
    if (type instanceof PType) return type
    throw new PuppetError('INVALID_CODE', 'This expression is not a type', { place: this.unit.place(this.node) })
  }
}

/** A parameter of a class, define, function, lambda or template. */
export class DeclaredParameter {
  readonly name: string
  readonly slot: number
  readonly hasDefault: boolean
  /** The default, where it is a plain literal. */
  readonly constantDefault: Value | undefined
  readonly hieraKey: string
  readonly hasFixedType: boolean
  private readonly declaredType: DeclaredType | undefined
  private defaultCode: Code | undefined = undefined
  private knownPlace: Place | undefined = undefined

  constructor(
    readonly node: Ast.Parameter,
    private readonly unit: Unit,
    owner: string,
  ) {
    this.name = node.name
    this.slot = unit.variables.slotOf(node.name)
    this.hasDefault = node.default !== null
    this.constantDefault = node.default ? literalValue(node.default) : undefined
    this.hieraKey = `${owner}::${node.name}`
    this.declaredType = node.type ? new DeclaredType(node.type, unit) : undefined
    this.hasFixedType = this.declaredType?.isFixed ?? true
  }

  get place(): Place {
    this.knownPlace ??= this.unit.place(this.node)
    return this.knownPlace
  }

  refuseName(place?: Place): never {
    checkAssignable(this.name, place)
    throw new PuppetError('REASSIGNMENT', `Cannot reassign variable '$${this.name}'`)
  }

  type(scope: Scope): PType | undefined {
    return this.declaredType?.in(scope)
  }

  accepts(value: Value, scope: Scope): boolean {
    return this.declaredType === undefined || this.declaredType.in(scope).isInstance(value)
  }

  runDefault(scope: Scope): Value {
    this.defaultCode ??= this.node.default ? this.unit.compile(this.node.default) : new Literal(null)
    return this.defaultCode.run(scope)
  }

  /** The value as the resource of a class or define holds it. */
  stored(value: Value, origin: ParameterOrigin): Parameter {
    if (origin === 'hiera') return new Parameter(this.name, value, origin, undefined, undefined)
    return new Parameter(this.name, toParameterValue(value), origin, undefined, this.place)
  }
}

/** A parameter named like `$facts`. It is an error once its code is called, and not before. */
export function reservedAmong(parameters: readonly DeclaredParameter[]): DeclaredParameter | undefined {
  return parameters.find(({ name }) => isReserved(name))
}
