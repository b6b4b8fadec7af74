import { type Limits, limitError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { GrowingText, Sensitive, stringify, type Value } from '@pupcat/types'
import type { Code, Unit } from './unit.ts'

/** The text of one EPP template. A Sensitive value in it makes the whole Sensitive. */
export class Output {
  private readonly text = new GrowingText()
  private isSensitive = false

  constructor(private readonly limits: Limits) {}

  write(value: Value): void {
    if (typeof value === 'string') this.text.append(value)
    else if (value instanceof Sensitive) {
      this.isSensitive = true
      this.text.append(stringify(value.value))
    } else this.text.append(stringify(value))
    if (this.text.length > this.limits.valueSize)
      throw limitError(this.limits, 'valueSize', "A template's text is too long")
  }

  result(): Value {
    const text = this.text.toString()
    return this.isSensitive ? new Sensitive(text) : text
  }
}

export function compileRenderText({ text }: Ast.RenderText): Code {
  return (scope) => {
    scope.output?.write(text)
    return null
  }
}

export function compileRenderExpression(node: Ast.RenderExpression, unit: Unit): Code {
  const code = unit.compile(node.value)
  return (scope) => {
    const value = code(scope)
    scope.output?.write(value)
    return null
  }
}
