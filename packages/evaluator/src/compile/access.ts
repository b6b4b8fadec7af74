import { locate, type Place } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { PHash, PType, ResourceType, type Value } from '@pupcat/types'
import type { TypeNames } from '../names/type-names.ts'
import { index } from '../operators/indexing.ts'
import type { Scope } from '../scope.ts'
import { type Code, evaluate, type Unit } from './unit.ts'

export function compileTypeName(node: Ast.TypeName, unit: Unit): Code {
  return keepingType(({ compilation }) => {
    try {
      return compilation.types.get(node.name, compilation)
    } catch (error) {
      throw locate(error, unit.place(node))
    }
  })
}

export function compileAccess(node: Ast.Access, unit: Unit): Code {
  const target = unit.compile(node.target)
  const codes = node.keys.map((key) => unit.operand(key))
  const keyPlace = (at: number): Place | undefined => node.keys[at] && unit.place(node.keys[at])
  const slowly = (value: Value, keys: Value[], scope: Scope): Value => {
    const place = unit.place(node)
    try {
      return index(value, keys, scope, place, unit.place(node.target), keyPlace)
    } catch (error) {
      throw locate(error, place)
    }
  }
  const [only] = codes
  let last: ResourceType | undefined
  const code: Code =
    only !== undefined && codes.length === 1
      ? (scope) => {
          const value = target(scope)
          const key = evaluate(only, scope)
          if (value instanceof PHash) return value.get(key) ?? null
          if (typeof key === 'number' && Array.isArray(value)) return value.at(key) ?? null
          if (
            typeof key === 'string' &&
            value instanceof ResourceType &&
            value.title === null &&
            value.typeName !== null
          ) {
            if (last?.title !== key || last.typeName !== value.typeName) last = new ResourceType(value.typeName, key)
            return last
          }
          return slowly(value, [key], scope)
        }
      : (scope) =>
          slowly(
            target(scope),
            codes.map((key) => evaluate(key, scope)),
            scope,
          )
  return isFixedType(node) ? keepingType(code) : code
}

/** Whether a type expression means the same each time: it holds only names and literals. */
export function isFixedType(node: Ast.Expression): boolean {
  return (
    node.kind === 'typeName' || (node.kind === 'access' && node.target.kind === 'typeName' && node.keys.every(isFixed))
  )
}

function isFixed(node: Ast.Expression): boolean {
  switch (node.kind) {
    case 'string':
    case 'word':
    case 'integer':
    case 'float':
    case 'boolean':
    case 'regexp':
    case 'default':
    case 'undef':
      return true
    case 'unary':
      return node.operator === '-' && (node.operand.kind === 'integer' || node.operand.kind === 'float')
    case 'array':
      return node.items.every(isFixed)
    case 'hash':
      return node.entries.every(({ key, value }) => isFixed(key) && isFixed(value))
    default:
      return isFixedType(node)
  }
}

/** Runs `code` once an environment, unless it names a define: each node loads those for itself. */
function keepingType(code: Code): Code {
  let kept: Value = null
  let keptFor: TypeNames | undefined
  return (scope) => {
    const { types, definitions } = scope.compilation
    if (keptFor === types) return kept
    const lookups = definitions.defineLookups
    const value = code(scope)
    if (value instanceof PType && definitions.defineLookups === lookups) {
      kept = value
      keptFor = types
    }
    return value
  }
}
