import { type ArrowOperand, Collector, flatten, PendingArrow, toReference } from '@pupcat/catalog'
import { locate, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { ClassType, labelOf, PType, ResourceType, TypeType, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

type Operand = ResourceType | ClassType | Collector

export class Arrow implements Code {
  private readonly left: Code
  private readonly right: Code
  private readonly attribute: 'notify' | 'before'
  private readonly isReversed: boolean
  private readonly place: Place

  constructor(node: Ast.Arrow, unit: Unit) {
    this.left = unit.compile(node.left)
    this.right = unit.compile(node.right)
    this.attribute = node.operator.includes('~') ? 'notify' : 'before'
    this.isReversed = node.operator.startsWith('<')
    this.place = unit.place(node)
  }

  run(scope: Scope): Value {
    const leftValue = this.left.run(scope)
    const rightValue = this.right.run(scope)
    const { attribute, isReversed, place } = this
    try {
      const left = operands(leftValue, scope)
      const right = operands(rightValue, scope)
      const targets = (isReversed ? left : right).map(toArrowOperand)
      for (const source of (isReversed ? right : left).map(toArrowOperand)) {
        for (const target of targets) {
          scope.compilation.catalog.relationships.push(new PendingArrow(source, target, attribute, place))
        }
      }
      const first = right[0]
      if (right.length === 1 && first instanceof Collector) first.standIn = left
      return first ? right : left
    } catch (error) {
      throw locate(error, place)
    }
  }
}

function toArrowOperand(operand: Operand): ArrowOperand {
  return operand instanceof Collector ? operand : toReference(operand)
}

/** The distinct resources, classes and collectors on one side of an arrow. */
function operands(value: Value, scope: Scope): Operand[] {
  const single = Array.isArray(value) && value.length === 1 ? value[0] : value
  if (single instanceof ResourceType || single instanceof ClassType || single instanceof Collector) return [single]
  const all = flatten(value).map((item) => toOperand(item, scope))
  if (all.length < 2) return all
  return [...new Map(all.map((item) => [item instanceof Collector ? item : item.hashKey(), item])).values()]
}

function toOperand(value: Value, scope: Scope): Operand {
  if (value instanceof ResourceType || value instanceof ClassType || value instanceof Collector) return value
  if (typeof value === 'string') return toOperand(scope.resolveType(value), scope)
  if (value instanceof TypeType && value.type) return toOperand(value.type, scope)
  const what = value instanceof PType ? `the type ${value}` : labelOf(value)
  const message = `Illegal relationship operand, can not form a relationship with ${what}. A Catalog type is required.`
  throw new PuppetError('BAD_OPERATION', message)
}
