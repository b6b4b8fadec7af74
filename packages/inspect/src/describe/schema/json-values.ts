import type { Ast } from '@pupcat/parser'
import { PFloat, PHash, type Value } from '@pupcat/types'

/** A value as JSON, or undefined when some part of it has no exact form there. */
export function jsonOfValue(value: Value | undefined): unknown {
  if (Array.isArray(value)) return list(value.map(jsonOfValue))
  if (value instanceof PHash) return object(Array.from(value.entries(), ([key, item]) => [key, jsonOfValue(item)]))
  if (value instanceof PFloat) return Number.isFinite(value.value) ? value.value : undefined
  return value === null || ['string', 'number', 'boolean'].includes(typeof value) ? value : undefined
}

/** The value of an expression as JSON, or undefined unless it is made of literals. */
export function jsonOfLiteral(node: Ast.Expression | null | undefined): unknown {
  switch (node?.kind) {
    case 'string':
    case 'word':
    case 'boolean':
    case 'float':
      return node.value
    case 'integer':
      return typeof node.value === 'number' ? node.value : undefined
    case 'undef':
      return null
    case 'heredoc':
      return jsonOfLiteral(node.text)
    case 'unary': {
      const operand = jsonOfLiteral(node.operand)
      return node.operator === '-' && typeof operand === 'number' ? -operand : undefined
    }
    case 'array':
      return list(node.items.map(jsonOfLiteral))
    case 'hash':
      return object(node.entries.map(({ key, value }) => [jsonOfLiteral(key), jsonOfLiteral(value)]))
    default:
      return undefined
  }
}

function list(items: unknown[]): unknown {
  return items.includes(undefined) ? undefined : items
}

function object(entries: [unknown, unknown][]): unknown {
  const isExact = entries.every(([key, value]) => typeof key === 'string' && value !== undefined)
  return isExact ? Object.fromEntries(entries) : undefined
}
