import type { Ast } from '@pupcat/parser'
import type { Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { type Code, isSplat, type Unit } from './unit.ts'

/** Array elements or arguments, where `*array` spreads. Each run gives a new array. */
export function compileList(nodes: readonly Ast.Expression[], unit: Unit): Code<Value[]> {
  const items = unit.compileAll(nodes)
  if (!nodes.some(isSplat)) return items.length > 3 ? new LongList(items) : new ShortList(items[0], items[1], items[2])
  const spreads = nodes.map(isSplat)
  return { run: (scope) => items.flatMap((item, index) => (spreads[index] ? item.run(scope) : [item.run(scope)])) }
}

class ShortList implements Code<Value[]> {
  constructor(
    private readonly first: Code | undefined,
    private readonly second: Code | undefined,
    private readonly third: Code | undefined,
  ) {}

  run(scope: Scope): Value[] {
    const { first, second, third } = this
    if (first === undefined) return []
    if (second === undefined) return [first.run(scope)]
    if (third === undefined) return [first.run(scope), second.run(scope)]
    return [first.run(scope), second.run(scope), third.run(scope)]
  }
}

class LongList implements Code<Value[]> {
  constructor(private readonly items: readonly Code[]) {}

  run(scope: Scope): Value[] {
    return this.items.map((item) => item.run(scope))
  }
}
