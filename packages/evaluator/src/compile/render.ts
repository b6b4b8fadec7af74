import { type Limits, limitError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { GrowingText, Sensitive, stringify, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import { DEFERRED_AS_TEXT, holdsDeferred } from './deferred-text.ts'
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

export class RenderText implements Code {
  constructor(private readonly text: string) {}

  run(scope: Scope): Value {
    scope.output?.write(this.text)
    return null
  }
}

export class RenderExpression implements Code {
  constructor(
    private readonly code: Code,
    private readonly node: Ast.RenderExpression,
    private readonly unit: Unit,
  ) {}

  run(scope: Scope): Value {
    const value = this.code.run(scope)
    if (holdsDeferred(value)) scope.compilation.warnOnce(this, DEFERRED_AS_TEXT, this.unit.place(this.node))
    scope.output?.write(value)
    return null
  }
}
