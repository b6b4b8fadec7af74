import { limitError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { stringify, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { DEFERRED_AS_TEXT, holdsDeferred } from './deferred-text.ts'
import type { Code, Unit } from './unit.ts'

export function compileInterpolation(node: Ast.Interpolation, unit: Unit): Code {
  const parts = node.parts.map((part) => (part.kind === 'string' ? part.value : unit.compile(part)))
  return new Interpolation(parts, node, unit)
}

class Interpolation implements Code {
  constructor(
    private readonly parts: readonly (Code | string)[],
    private readonly node: Ast.Interpolation,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    let text = ''
    for (const part of this.parts) {
      const value = typeof part === 'string' ? part : part.run(scope)
      text += typeof value === 'string' ? value : this.textOf(value, scope)
    }
    const { limits } = scope.compilation.options
    if (text.length <= limits.valueSize) return text
    throw limitError(limits, 'valueSize', 'A string is too long', this.unit.place(this.node))
  }

  private textOf(value: Value, { compilation }: Scope): string {
    if (holdsDeferred(value)) compilation.warnOnce(this, DEFERRED_AS_TEXT, this.unit.place(this.node))
    return stringify(value)
  }
}
