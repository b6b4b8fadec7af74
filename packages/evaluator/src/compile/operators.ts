import { locate } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { PHash, PIterator, type Value } from '@pupcat/types'
import { listOf } from '../functions/core/walk.ts'
import { calculate, negate } from '../operators/arithmetic.ts'
import { isEqual, isOrdered } from '../operators/comparison.ts'
import { contains, matchOperator } from '../operators/matching.ts'
import { OperandPlaces } from '../operators/operand-places.ts'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false
}

export function compileUnary(node: Ast.Unary, unit: Unit): Code {
  const operand = unit.compile(node.operand)
  if (node.operator === '!') return new Not(operand)
  if (node.operator === '*') return { run: (scope) => spread(operand.run(scope), scope) }
  const place = unit.place(node)
  return { run: (scope) => negate(operand.run(scope), scope, place) }
}

class Not implements Code {
  constructor(private readonly operand: Code) {}

  run(scope: Scope): Value {
    return !isTruthy(this.operand.run(scope))
  }
}

function spread(value: Value, scope: Scope): Value[] {
  if (value === null) return []
  if (Array.isArray(value)) return value
  if (value instanceof PHash) return value.entries()
  return value instanceof PIterator ? listOf(value, scope) : [value]
}

export function compileBinary(node: Ast.Binary, unit: Unit): Code {
  const left = unit.compile(node.left)
  const right = unit.compile(node.right)
  const { operator } = node
  if (operator === 'and' || operator === 'or') return new Logic(left, right, operator === 'or')
  const places = new OperandPlaces(unit, node)
  if (operator === '==' || operator === '!=') return new Equality(left, right, operator === '==', places)
  return new Operation(operator, left, right, places)
}

class Logic implements Code {
  /** `decisive` is the truth of a left side that makes the right one needless. */
  constructor(
    private readonly left: Code,
    private readonly right: Code,
    private readonly decisive: boolean,
  ) {}

  run(scope: Scope): Value {
    return isTruthy(this.left.run(scope)) === this.decisive ? this.decisive : isTruthy(this.right.run(scope))
  }
}

class Equality implements Code {
  constructor(
    private readonly left: Code,
    private readonly right: Code,
    private readonly wanted: boolean,
    private readonly places: OperandPlaces,
  ) {}

  run(scope: Scope): Value {
    const left = this.left.run(scope)
    const right = this.right.run(scope)
    try {
      return isEqual(left, right) === this.wanted
    } catch (error) {
      throw locate(error, this.places.whole)
    }
  }
}

class Operation implements Code {
  constructor(
    private readonly operator: Exclude<Ast.Binary['operator'], 'and' | 'or' | '==' | '!='>,
    private readonly left: Code,
    private readonly right: Code,
    private readonly places: OperandPlaces,
  ) {}

  run(scope: Scope): Value {
    const { operator, places } = this
    const left = this.left.run(scope)
    const right = this.right.run(scope)
    try {
      switch (operator) {
        case 'in':
          return contains(left, right, scope.body)
        case '=~':
          return matchOperator(left, right, scope, places)
        case '!~':
          return !matchOperator(left, right, scope, places)
        case '<':
        case '<=':
        case '>':
        case '>=':
          return isOrdered(operator, left, right)
        default:
          return calculate(operator, left, right, scope, places)
      }
    } catch (error) {
      throw locate(error, places.whole)
    }
  }
}
