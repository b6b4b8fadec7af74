import type * as Ast from '../ast.ts'
import { FORMS_IN_ORDER } from './node-forms.ts'
import type { Form } from './part-forms.ts'

/** Takes back what a `Writer` was given, in the same order. Callers name the types, as they know what they wrote. */
export class Reader {
  private next = 0
  private lastStart = 0

  constructor(
    private readonly numbers: readonly number[],
    private readonly texts: readonly string[],
  ) {}

  number<Known extends number = number>(): Known {
    return this.numbers[this.next++] as Known
  }

  flag(): boolean {
    return this.numbers[this.next++] === 1
  }

  text<Known extends string = string>(): Known {
    return this.texts[this.numbers[this.next++] ?? 0] as Known
  }

  optionalText(): string | null {
    return this.flag() ? this.text() : null
  }

  node<Known extends Ast.Expression = Ast.Expression>(): Known {
    return this.part(FORMS_IN_ORDER[this.numbers[this.next++] ?? 0] as Form<Known>)
  }

  optionalNode(): Ast.Expression | null {
    return this.flag() ? this.node() : null
  }

  nodes<Known extends Ast.Expression = Ast.Expression>(): Known[] {
    const nodes = new Array<Known>(this.number())
    for (let index = 0; index < nodes.length; index++) nodes[index] = this.node()
    return nodes
  }

  optionalPart<Part>(form: Form<Part>): Part | null {
    return this.flag() ? this.part(form) : null
  }

  parts<Part>(form: Form<Part>): Part[] {
    const parts = new Array<Part>(this.number())
    for (let index = 0; index < parts.length; index++) parts[index] = this.part(form)
    return parts
  }

  list<Item>(read: (from: Reader) => Item): Item[] {
    const items = new Array<Item>(this.number())
    for (let index = 0; index < items.length; index++) items[index] = read(this)
    return items
  }

  private part<Part>(form: Form<Part>): Part {
    const { numbers, next } = this
    const start = this.lastStart + (numbers[next] ?? 0)
    this.lastStart = start
    this.next = next + 3
    return form.read(this, start, start + (numbers[next + 1] ?? 0), start + (numbers[next + 2] ?? 0))
  }
}
