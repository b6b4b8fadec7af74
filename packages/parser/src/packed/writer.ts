import type * as Ast from '../ast.ts'
import { FORMS_IN_ORDER, KINDS } from './node-forms.ts'
import type { Form } from './part-forms.ts'

/** Collects a tree's numbers, and each of its texts once. */
export class Writer {
  readonly numbers: number[] = []
  readonly texts: string[] = []
  private readonly indexOfText = new Map<string, number>()
  private lastStart = 0

  number(value: number): this {
    this.numbers.push(value)
    return this
  }

  flag(value: boolean): this {
    return this.number(value ? 1 : 0)
  }

  text(value: string): this {
    let index = this.indexOfText.get(value)
    if (index === undefined) {
      index = this.texts.push(value) - 1
      this.indexOfText.set(value, index)
    }
    return this.number(index)
  }

  optionalText(value: string | null): this {
    return value === null ? this.flag(false) : this.flag(true).text(value)
  }

  node(node: Ast.Expression): this {
    const code = KINDS.indexOf(node.kind)
    const form = FORMS_IN_ORDER[code]
    if (!form) throw new Error(`There is no packed form of ${node.kind}`)
    return this.number(code).part(node, form)
  }

  optionalNode(node: Ast.Expression | null): this {
    return node === null ? this.flag(false) : this.flag(true).node(node)
  }

  nodes(nodes: readonly Ast.Expression[]): this {
    this.number(nodes.length)
    for (const node of nodes) this.node(node)
    return this
  }

  optionalPart<Part extends Ast.Span>(part: Part | null, form: Form<Part>): this {
    return part === null ? this.flag(false) : this.flag(true).part(part, form)
  }

  parts<Part extends Ast.Span>(parts: readonly Part[], form: Form<Part>): this {
    return this.list(parts, (part) => this.part(part, form))
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): this {
    this.number(items.length)
    for (const item of items) write(item)
    return this
  }

  /** Offsets are written as distances, which have fewer digits. */
  private part<Part extends Ast.Span>(part: Part, form: Form<Part>): this {
    const { start, end, at } = part
    this.numbers.push(start - this.lastStart, end - start, at - start)
    this.lastStart = start
    form.write(part, this)
    return this
  }
}
