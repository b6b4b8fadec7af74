import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { ClassType, PHash, type Value } from '@pupcat/types'
import { checkAssignable, isMatchVariable, isReserved, type Scope } from '../scope.ts'
import type { VariableLayout } from '../variable-layout.ts'
import { type Code, evaluate, type Unit } from './unit.ts'

export function compileVariable(node: Ast.Variable, unit: Unit): Code {
  const { name } = node
  if (isMatchVariable(name)) return (scope) => scope.body.group(Number(name))
  if (name.includes('::')) return compileQualified(node, unit)
  if (name === 'facts') return (scope) => scope.compilation.facts
  const slot = unit.variables.slotOf(name)
  const outerSlot = unit.outer ? unit.outer.variables.slotOf(name) : -1
  let place: Place | undefined
  return (scope) => {
    let value = scope.values[slot]
    if (value !== undefined) return value
    if (outerSlot >= 0 && !scope.pending) value = scope.outer?.values[outerSlot]
    if (value === undefined) value = scope.beyondSlots(name)
    if (value !== undefined) return value
    place ??= unit.place(node)
    return scope.unknownVariable(name, place)
  }
}

/** It remembers the slot that it found, which is the same for as long as the class's code is. */
function compileQualified(node: Ast.Variable, unit: Unit): Code {
  const { name } = node
  const separator = name.lastIndexOf('::')
  const leaf = name.slice(separator + 2)
  let className = name.slice(name.startsWith('::') ? 2 : 0, separator).toLowerCase()
  let layout: VariableLayout | undefined
  let slot = 0
  let place: Place | undefined
  return (scope) => {
    const { compilation } = scope
    const body = compilation.classBodies.get(className)
    let value = body && body.base.layout === layout ? body.base.values[slot] : undefined
    if (value !== undefined) return value
    const found = body?.base.layout.find(leaf)
    if (body && found !== undefined) {
      // An equal string, but the map's own key, which is found without a look at its characters.
      className = body.source.name
      layout = body.base.layout
      slot = found
    }
    value = compilation.classVariable(className, leaf)
    if (value !== undefined) return value
    place ??= unit.place(node)
    return scope.unknownVariable(name, place)
  }
}

export function compileAssignment(node: Ast.Assignment, unit: Unit): Code {
  const { target } = node
  const place = unit.place(node)
  const operand = unit.operand(node.value)
  if (target.kind === 'variable' && !isReserved(target.name)) {
    const { name } = target
    const slot = unit.variables.slotOf(name)
    return (scope) => {
      const value = evaluate(operand, scope)
      scope.assign(slot, name, value, place)
      return value
    }
  }
  const store = compileTarget(target, unit, place)
  return (scope) => {
    const value = evaluate(operand, scope)
    store(scope, value)
    return value
  }
}

type Store = (scope: Scope, value: Value) => void

function compileTarget(target: Ast.Expression, unit: Unit, place: Place): Store {
  if (target.kind === 'array') return compileDestructuring(target, unit, place)
  if (target.kind !== 'variable') throw new PuppetError('INVALID_CODE', 'Illegal attempt to assign', { place })
  const { name } = target
  if (isReserved(name)) return () => checkAssignable(name, place)
  const slot = unit.variables.slotOf(name)
  return (scope, value) => scope.assign(slot, name, value, place)
}

/** `[$a, $b] = ...` takes an array by position, a hash by key, and a class by its variables. */
function compileDestructuring(target: Ast.ArrayLiteral, unit: Unit, place: Place): Store {
  const parts = target.items.map((item) => ({
    name: item.kind === 'variable' ? item.name : '',
    store: compileTarget(item, unit, place),
    item,
  }))
  const refuse = (message: string, at = place): PuppetError => new PuppetError('BAD_OPERATION', message, { place: at })
  return (scope, value) => {
    if (value instanceof PHash) {
      for (const { name, store } of parts) {
        const found = value.get(name)
        if (found === undefined)
          throw refuse(`No value for required key '${name}' in assignment to variables from hash`)
        store(scope, found)
      }
    } else if (value instanceof ClassType) {
      const { compilation } = scope
      const className = value.className ?? ''
      if (!compilation.findResource('Class', className)) throw refuse(`Resource not found: Class['${className}']`)
      for (const { name, store, item } of parts) {
        const found = compilation.classVariable(className, name)
        if (found === undefined) {
          throw refuse(
            `No value for required variable '$${className}::${name}' in assignment to variables from class reference`,
            unit.place(item),
          )
        }
        store(scope, found)
      }
    } else {
      const values = Array.isArray(value) ? value : [value]
      if (values.length !== parts.length) {
        throw refuse(
          `Mismatched number of assignable entries and values, expected ${parts.length}, got ${values.length}`,
        )
      }
      for (const [index, { store }] of parts.entries()) store(scope, values[index] ?? null)
    }
  }
}
