import { locate, type Place } from '@pupcat/diagnostics'
import type { Tracked } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { PHash, PType, ResourceType, type Value } from '@pupcat/types'
import { index } from '../operators/indexing.ts'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

export function compileAccess(node: Ast.Access, unit: Unit): Code {
  const { target, keys } = node
  const [key] = keys
  const isFact = target.kind === 'variable' && (target.name === 'facts' || target.name === '::facts')
  if (isFact && key?.kind === 'string' && keys.length === 1) return new Fact(unit.compile(key), node, unit)
  return isFixedType(node) ? new FixedType(node, unit) : new Access(node, unit)
}

/** `$facts['name']`. */
class Fact implements Code {
  constructor(
    private readonly key: Code,
    private readonly node: Ast.Access,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    const { facts, watchedFacts } = scope.compilation
    const key = this.key.run(scope)
    return (watchedFacts ? watchedFacts.read(key, this.unit.place(this.node)) : facts.get(key)) ?? null
  }
}

/** `target[keys]`. */
class Access implements Code {
  private readonly target: Code
  private readonly onlyKey: Code | undefined
  private readonly keys: readonly Code[] | undefined

  constructor(
    private readonly node: Ast.Access,
    private readonly unit: Unit,
  ) {
    this.target = unit.compile(node.target)
    const keys = unit.compileAll(node.keys)
    this.onlyKey = keys.length === 1 ? keys[0] : undefined
    this.keys = keys.length === 1 ? undefined : keys
  }

  run(scope: Scope): Value {
    const value = this.target.run(scope)
    if (!this.onlyKey) return this.index(value, this.keys?.map((key) => key.run(scope)) ?? [], scope)
    const key = this.onlyKey.run(scope)
    if (value instanceof PHash) {
      const { watchedFacts } = scope.compilation
      return (value === watchedFacts ? watchedFacts.read(key, this.unit.place(this.node)) : value.get(key)) ?? null
    }
    if (typeof key === 'number' && Array.isArray(value)) return value.at(key) ?? null
    if (typeof key === 'string' && value instanceof ResourceType && value.title === null && value.typeName !== null) {
      return new ResourceType(value.typeName, key)
    }
    return this.index(value, [key], scope)
  }

  private index(value: Value, keys: Value[], scope: Scope): Value {
    const { node, unit } = this
    const place = unit.place(node)
    const keyPlace = (at: number): Place | undefined => node.keys[at] && unit.place(node.keys[at])
    try {
      return index(value, keys, scope, place, unit.place(node.target), keyPlace)
    } catch (error) {
      throw locate(error, place)
    }
  }
}

/** A type expression of only names and literals. All that have the same text share one value. */
export class FixedType implements Code {
  private known: Tracked<PType | undefined> | undefined = undefined
  private access: Access | undefined = undefined

  constructor(
    private readonly node: Ast.TypeName | Ast.Access,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    const known = this.known?.isValid(scope.compilation.types) ? this.known : this.track(scope)
    return known.use() ?? this.evaluate(scope)
  }

  /** What is no type is not kept: `File['a', 'b']` gives an array, which code may change. */
  private track(scope: Scope): Tracked<PType | undefined> {
    const { node, unit } = this
    const text = node.kind === 'typeName' ? node.name : unit.file.source.text.slice(node.start, node.end)
    this.known = scope.compilation.types.fixedExpression(text, () => {
      const value = this.evaluate(scope)
      return value instanceof PType ? value : undefined
    })
    return this.known
  }

  private evaluate(scope: Scope): Value {
    const { node, unit } = this
    if (node.kind === 'access') {
      this.access ??= new Access(node, unit)
      return this.access.run(scope)
    }
    try {
      return scope.compilation.types.get(node.name, scope.compilation)
    } catch (error) {
      throw locate(error, unit.place(node))
    }
  }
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
