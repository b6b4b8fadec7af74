import { locate } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { PHash, PIterator, type Value } from '@pupcat/types'
import { listOf } from '../functions/core/walk.ts'
import { calculate, negate } from '../operators/arithmetic.ts'
import { isEqual, isOrdered } from '../operators/comparison.ts'
import { contains, matchOperator } from '../operators/matching.ts'
import { OperandPlaces } from '../operators/operand-places.ts'
import type { Scope } from '../scope.ts'
import { type Code, evaluate, type Unit } from './unit.ts'

export function isTruthy(value: Value): boolean {
  return value !== null && value !== false
}

export function compileUnary(node: Ast.Unary, unit: Unit): Code {
  const operand = unit.compile(node.operand)
  if (node.operator === '!') return (scope) => !isTruthy(operand(scope))
  if (node.operator === '*') return (scope) => spread(operand(scope), scope)
  const place = unit.place(node)
  return (scope) => negate(operand(scope), scope, place)
}

function spread(value: Value, scope: Scope): Value[] {
  if (value === null) return []
  if (Array.isArray(value)) return value
  if (value instanceof PHash) return [...value.entries()]
  return value instanceof PIterator ? listOf(value, scope) : [value]
}

export function compileBinary(node: Ast.Binary, unit: Unit): Code {
  const left = unit.compile(node.left)
  const right = unit.operand(node.right)
  const { operator } = node
  switch (operator) {
    case 'and':
      return (scope) => isTruthy(left(scope)) && isTruthy(evaluate(right, scope))
    case 'or':
      return (scope) => isTruthy(left(scope)) || isTruthy(evaluate(right, scope))
    case '==':
      return (scope) => isEqual(left(scope), evaluate(right, scope))
    case '!=':
      return (scope) => !isEqual(left(scope), evaluate(right, scope))
    case 'in':
      return (scope) => contains(left(scope), evaluate(right, scope), scope.body)
  }
  const places = new OperandPlaces(unit, node)
  switch (operator) {
    case '=~':
      return (scope) => matchOperator(left(scope), evaluate(right, scope), scope, places)
    case '!~':
      return (scope) => !matchOperator(left(scope), evaluate(right, scope), scope, places)
    case '<':
    case '<=':
    case '>':
    case '>=':
      return (scope) => isOrdered(operator, left(scope), evaluate(right, scope), places)
    default:
      return (scope) => {
        const a = left(scope)
        const b = evaluate(right, scope)
        try {
          return calculate(operator, a, b, scope, places)
        } catch (error) {
          throw locate(error, places.whole)
        }
      }
  }
}
