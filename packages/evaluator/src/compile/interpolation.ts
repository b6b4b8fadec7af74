import { limitError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { stringify, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

export function compileInterpolation(node: Ast.Interpolation, unit: Unit): Code {
  const parts = node.parts.map((part) => (part.kind === 'string' ? part.value : unit.compile(part)))
  let before = ''
  let after = ''
  let only: Code | undefined
  for (const part of parts) {
    if (typeof part !== 'string' && only) return new Interpolation(parts, node, unit)
    if (typeof part !== 'string') only = part
    else if (only) after += part
    else before += part
  }
  return only ? new SingleInterpolation(before, only, after, node, unit) : new Interpolation(parts, node, unit)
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
      text += typeof value === 'string' ? value : stringify(value)
    }
    return withinLimit(text, scope, this.node, this.unit)
  }
}

/** One value between two texts. While the value repeats it gives the same string, which later memos know at once. */
class SingleInterpolation implements Code {
  private lastValue: string | undefined = undefined
  private lastText = ''

  constructor(
    private readonly before: string,
    private readonly code: Code,
    private readonly after: string,
    private readonly node: Ast.Interpolation,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    const value = this.code.run(scope)
    if (value === this.lastValue) return this.lastText
    const isText = typeof value === 'string'
    const text = this.before + (isText ? value : stringify(value)) + this.after
    this.lastText = withinLimit(text, scope, this.node, this.unit)
    this.lastValue = isText ? value : undefined
    return text
  }
}

function withinLimit(text: string, { compilation }: Scope, node: Ast.Interpolation, unit: Unit): string {
  const { limits } = compilation.options
  if (text.length <= limits.valueSize) return text
  throw limitError(limits, 'valueSize', 'A string is too long', unit.place(node))
}
