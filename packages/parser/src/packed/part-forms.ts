import type * as Ast from '../ast.ts'
import type { Reader } from './reader.ts'
import type { Writer } from './writer.ts'

/** How one kind of node is packed. `read` takes the fields in the order in which `write` gave them. */
export interface Form<Node> {
  write(node: Node, to: Writer): void
  read(from: Reader, start: number, end: number, at: number): Node
}

// These parts of a tree have a place in the text, but are not expressions.

export const PARAMETER: Form<Ast.Parameter> = {
  write: (node, to) => to.text(node.name).optionalNode(node.type).optionalNode(node.default).flag(node.rest),
  read: (from, start, end, at) => ({
    start,
    end,
    at,
    name: from.text(),
    type: from.optionalNode(),
    default: from.optionalNode(),
    rest: from.flag(),
  }),
}

export const WARNING: Form<Ast.StaticWarning> = {
  write: (node, to) => to.text(node.message).flag(node.strict),
  read: (from, start, end, at) => ({ start, end, at, message: from.text(), strict: from.flag() }),
}

export const LAMBDA: Form<Ast.Lambda> = {
  write: (node, to) => to.parts(node.parameters, PARAMETER).optionalNode(node.returnType).nodes(node.body),
  read: (from, start, end, at) => ({
    start,
    end,
    at,
    parameters: from.parts(PARAMETER),
    returnType: from.optionalNode(),
    body: from.nodes(),
  }),
}

export const CASE_OPTION: Form<Ast.CaseOption> = {
  write: (node, to) => to.nodes(node.values).nodes(node.body),
  read: (from, start, end, at) => ({ start, end, at, values: from.nodes(), body: from.nodes() }),
}

export const SELECTOR_OPTION: Form<Ast.SelectorOption> = {
  write: (node, to) => to.node(node.match).node(node.value),
  read: (from, start, end, at) => ({ start, end, at, match: from.node(), value: from.node() }),
}

export const ATTRIBUTE: Form<Ast.Attribute> = {
  write: (node, to) =>
    to
      .text(node.name)
      .flag(node.operator === '+>')
      .node(node.value),
  read: (from, start, end, at) => ({
    start,
    end,
    at,
    name: from.text(),
    operator: from.flag() ? '+>' : '=>',
    value: from.node(),
  }),
}

export const RESOURCE_BODY: Form<Ast.ResourceBody> = {
  write: (node, to) => to.node(node.title).parts(node.attributes, ATTRIBUTE),
  read: (from, start, end, at) => ({ start, end, at, title: from.node(), attributes: from.parts(ATTRIBUTE) }),
}
