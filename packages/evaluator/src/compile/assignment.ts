import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { ClassType, PHash, rubyToString, type Value } from '@pupcat/types'
import { isReserved, type Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

export function compileAssignment(node: Ast.Assignment, unit: Unit): Code {
  const { target } = node
  const place = unit.place(node)
  const code = unit.compile(node.value)
  if (target.kind === 'variable' && !isReserved(target.name)) {
    return new Assignment(code, unit.variables.slotOf(target.name), target.name, place)
  }
  const store = compileTarget(target, unit, place)
  return {
    run(scope) {
      const value = code.run(scope)
      store(scope, value)
      return value
    },
  }
}

class Assignment implements Code {
  constructor(
    private readonly code: Code,
    private readonly slot: number,
    private readonly name: string,
    private readonly place: Place,
  ) {}

  run(scope: Scope): Value {
    const value = this.code.run(scope)
    scope.assign(this.slot, this.name, value, this.place)
    return value
  }
}

type Store = (scope: Scope, value: Value) => void

function compileTarget(target: Ast.Expression, unit: Unit, place: Place): Store {
  if (target.kind === 'array') return compileDestructuring(target, unit, place)
  if (target.kind !== 'variable') throw new PuppetError('INVALID_CODE', 'Illegal attempt to assign', { place })
  const { name } = target
  if (isReserved(name)) {
    return (scope) => {
      // Puppet writes the `$` only where the variable is set already.
      const shown = scope === scope.topScope ? `$${name}` : name
      throw new PuppetError('REASSIGNMENT', `Attempt to assign to a reserved variable name: '${shown}'`, { place })
    }
  }
  const slot = unit.variables.slotOf(name)
  return (scope, value) => scope.assign(slot, name, value, place)
}

/** A variable's key in a hash is its name. A nested pattern's is the array of its keys. */
function keyOf(target: Ast.Expression): Value {
  return target.kind === 'array' ? target.items.map(keyOf) : target.kind === 'variable' ? target.name : null
}

/** `[$a, $b] = ...` takes an array by position, a hash by key, and a class by its variables. */
function compileDestructuring(target: Ast.ArrayLiteral, unit: Unit, place: Place): Store {
  const parts = target.items.map((item) => ({
    key: keyOf(item),
    store: compileTarget(item, unit, place),
    item,
  }))
  const refuse = (message: string, at = place): PuppetError => new PuppetError('BAD_OPERATION', message, { place: at })
  return (scope, value) => {
    if (value instanceof PHash) {
      for (const { key, store } of parts) {
        const found = value.get(key)
        if (found === undefined)
          throw refuse(`No value for required key '${rubyToString(key)}' in assignment to variables from hash`)
        store(scope, found)
      }
    } else if (value instanceof ClassType) {
      const { compilation } = scope
      const className = value.className ?? ''
      if (!compilation.findResource('Class', className)) throw refuse(`Resource not found: Class['${className}']`)
      for (const { key, store, item } of parts) {
        const name = rubyToString(key)
        const found = compilation.classVariable(className, name)
        if (found === undefined) {
          throw refuse(
            `Unknown variable: '${className}::${name}'. No value for required variable '$${className}::${name}' in assignment to variables from class reference`,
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
