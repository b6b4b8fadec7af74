import type * as Ast from '../ast.ts'
import { ATTRIBUTE, CASE_OPTION, type Form, LAMBDA, PARAMETER, RESOURCE_BODY, SELECTOR_OPTION } from './part-forms.ts'
import type { Reader } from './reader.ts'
import type { Writer } from './writer.ts'

type Kind = Ast.Expression['kind']

// Each kind has an object literal of its own, which V8 builds far sooner than one that a loop fills.
const FORMS: { readonly [K in Kind]: Form<Ast.Expression & { kind: K }> } = {
  variable: {
    write: (node, to) => to.text(node.name),
    read: (from, start, end, at) => ({ kind: 'variable', start, end, at, name: from.text() }),
  },
  string: {
    write: (node, to) => to.text(node.value),
    read: (from, start, end, at) => ({ kind: 'string', start, end, at, value: from.text() }),
  },
  word: {
    write: (node, to) => to.text(node.value),
    read: (from, start, end, at) => ({ kind: 'word', start, end, at, value: from.text() }),
  },
  typeName: {
    write: (node, to) => to.text(node.name),
    read: (from, start, end, at) => ({ kind: 'typeName', start, end, at, name: from.text() }),
  },
  integer: {
    write: (node, to) => to.text(String(node.value)).number(node.radix),
    read: (from, start, end, at) => ({
      kind: 'integer',
      start,
      end,
      at,
      value: integer(from.text()),
      radix: from.number<8 | 10 | 16>(),
    }),
  },
  float: {
    write: (node, to) => to.text(String(node.value)),
    read: (from, start, end, at) => ({ kind: 'float', start, end, at, value: Number(from.text()) }),
  },
  boolean: {
    write: (node, to) => to.flag(node.value),
    read: (from, start, end, at) => ({ kind: 'boolean', start, end, at, value: from.flag() }),
  },
  undef: {
    write: () => {},
    read: (_, start, end, at) => ({ kind: 'undef', start, end, at }),
  },
  default: {
    write: () => {},
    read: (_, start, end, at) => ({ kind: 'default', start, end, at }),
  },
  regexp: {
    write: (node, to) => to.text(node.pattern),
    read: (from, start, end, at) => ({ kind: 'regexp', start, end, at, pattern: from.text() }),
  },
  interpolation: {
    write: (node, to) => to.nodes(node.parts),
    read: (from, start, end, at) => ({ kind: 'interpolation', start, end, at, parts: from.nodes() }),
  },
  heredoc: {
    write: (node, to) => to.optionalText(node.syntax).node(node.text),
    read: (from, start, end, at) => ({
      kind: 'heredoc',
      start,
      end,
      at,
      syntax: from.optionalText(),
      text: from.node<Ast.Heredoc['text']>(),
    }),
  },
  array: {
    write: (node, to) => to.nodes(node.items),
    read: (from, start, end, at) => ({ kind: 'array', start, end, at, items: from.nodes() }),
  },
  hash: {
    write: (node, to) => to.list(node.entries, ({ key, value }) => to.node(key).node(value)),
    read: (from, start, end, at) => ({ kind: 'hash', start, end, at, entries: from.list(readHashEntry) }),
  },
  parenthesized: {
    write: (node, to) => to.node(node.inner),
    read: (from, start, end, at) => ({ kind: 'parenthesized', start, end, at, inner: from.node() }),
  },
  unary: {
    write: (node, to) => to.text(node.operator).node(node.operand),
    read: (from, start, end, at) => ({
      kind: 'unary',
      start,
      end,
      at,
      operator: from.text<Ast.Unary['operator']>(),
      operand: from.node(),
    }),
  },
  binary: {
    write: (node, to) => to.text(node.operator).node(node.left).node(node.right),
    read: (from, start, end, at) => ({
      kind: 'binary',
      start,
      end,
      at,
      operator: from.text<Ast.Binary['operator']>(),
      left: from.node(),
      right: from.node(),
    }),
  },
  assignment: {
    write: (node, to) => to.node(node.target).node(node.value),
    read: (from, start, end, at) => ({ kind: 'assignment', start, end, at, target: from.node(), value: from.node() }),
  },
  arrow: {
    write: (node, to) => to.text(node.operator).node(node.left).node(node.right),
    read: (from, start, end, at) => ({
      kind: 'arrow',
      start,
      end,
      at,
      operator: from.text<Ast.Arrow['operator']>(),
      left: from.node(),
      right: from.node(),
    }),
  },
  access: {
    write: (node, to) => to.node(node.target).nodes(node.keys),
    read: (from, start, end, at) => ({ kind: 'access', start, end, at, target: from.node(), keys: from.nodes() }),
  },
  call: {
    write: (node, to) => to.node(node.callee).nodes(node.args).optionalPart(node.lambda, LAMBDA),
    read: (from, start, end, at) => ({
      kind: 'call',
      start,
      end,
      at,
      callee: from.node(),
      args: from.nodes(),
      lambda: from.optionalPart(LAMBDA),
    }),
  },
  methodCall: {
    write: (node, to) => to.node(node.receiver).text(node.name).nodes(node.args).optionalPart(node.lambda, LAMBDA),
    read: (from, start, end, at) => ({
      kind: 'methodCall',
      start,
      end,
      at,
      receiver: from.node(),
      name: from.text(),
      args: from.nodes(),
      lambda: from.optionalPart(LAMBDA),
    }),
  },
  if: {
    write: writeConditional,
    read: (from, start, end, at) => ({
      kind: 'if',
      start,
      end,
      at,
      test: from.node(),
      body: from.nodes(),
      otherwise: from.flag() ? from.nodes() : null,
    }),
  },
  unless: {
    write: writeConditional,
    read: (from, start, end, at) => ({
      kind: 'unless',
      start,
      end,
      at,
      test: from.node(),
      body: from.nodes(),
      otherwise: from.flag() ? from.nodes() : null,
    }),
  },
  case: {
    write: (node, to) => to.node(node.test).parts(node.options, CASE_OPTION),
    read: (from, start, end, at) => ({
      kind: 'case',
      start,
      end,
      at,
      test: from.node(),
      options: from.parts(CASE_OPTION),
    }),
  },
  selector: {
    write: (node, to) => to.node(node.test).parts(node.options, SELECTOR_OPTION),
    read: (from, start, end, at) => ({
      kind: 'selector',
      start,
      end,
      at,
      test: from.node(),
      options: from.parts(SELECTOR_OPTION),
    }),
  },
  resource: {
    write: (node, to) => to.text(node.form).node(node.type).parts(node.bodies, RESOURCE_BODY),
    read: (from, start, end, at) => ({
      kind: 'resource',
      start,
      end,
      at,
      form: from.text<Ast.ResourceDeclaration['form']>(),
      type: from.node(),
      bodies: from.parts(RESOURCE_BODY),
    }),
  },
  defaults: {
    write: (node, to) => to.node(node.type).parts(node.attributes, ATTRIBUTE),
    read: (from, start, end, at) => ({
      kind: 'defaults',
      start,
      end,
      at,
      type: from.node(),
      attributes: from.parts(ATTRIBUTE),
    }),
  },
  override: {
    write: (node, to) => to.node(node.resources).parts(node.attributes, ATTRIBUTE),
    read: (from, start, end, at) => ({
      kind: 'override',
      start,
      end,
      at,
      resources: from.node(),
      attributes: from.parts(ATTRIBUTE),
    }),
  },
  collector: {
    write: (node, to) =>
      to.node(node.type).flag(node.exported).optionalNode(node.query).parts(node.attributes, ATTRIBUTE),
    read: (from, start, end, at) => ({
      kind: 'collector',
      start,
      end,
      at,
      type: from.node(),
      exported: from.flag(),
      query: from.optionalNode(),
      attributes: from.parts(ATTRIBUTE),
    }),
  },
  renderText: {
    write: (node, to) => to.text(node.text),
    read: (from, start, end, at) => ({ kind: 'renderText', start, end, at, text: from.text() }),
  },
  renderExpression: {
    write: (node, to) => to.node(node.value),
    read: (from, start, end, at) => ({ kind: 'renderExpression', start, end, at, value: from.node() }),
  },
  apply: {
    write: (node, to) => to.nodes(node.args).nodes(node.body),
    read: (from, start, end, at) => ({ kind: 'apply', start, end, at, args: from.nodes(), body: from.nodes() }),
  },
  typeMapping: {
    write: (node, to) => to.node(node.type).node(node.mapping),
    read: (from, start, end, at) => ({ kind: 'typeMapping', start, end, at, type: from.node(), mapping: from.node() }),
  },
  class: {
    write: (node, to) => writeDefinition(node, to).optionalText(node.parent),
    read: (from, start, end, at) => ({
      kind: 'class',
      start,
      end,
      at,
      name: from.text(),
      parameters: from.parts(PARAMETER),
      body: from.nodes(),
      parent: from.optionalText(),
    }),
  },
  define: {
    write: writeDefinition,
    read: (from, start, end, at) => ({
      kind: 'define',
      start,
      end,
      at,
      name: from.text(),
      parameters: from.parts(PARAMETER),
      body: from.nodes(),
    }),
  },
  function: {
    write: (node, to) => writeDefinition(node, to).optionalNode(node.returnType),
    read: (from, start, end, at) => ({
      kind: 'function',
      start,
      end,
      at,
      name: from.text(),
      parameters: from.parts(PARAMETER),
      body: from.nodes(),
      returnType: from.optionalNode(),
    }),
  },
  plan: {
    write: (node, to) => writeDefinition(node, to).optionalNode(node.returnType),
    read: (from, start, end, at) => ({
      kind: 'plan',
      start,
      end,
      at,
      name: from.text(),
      parameters: from.parts(PARAMETER),
      body: from.nodes(),
      returnType: from.optionalNode(),
    }),
  },
  node: {
    write: (node, to) => to.nodes(node.matches).nodes(node.body),
    read: (from, start, end, at) => ({
      kind: 'node',
      start,
      end,
      at,
      matches: from.nodes<Ast.NodeDefinition['matches'][number]>(),
      body: from.nodes(),
    }),
  },
  typeAlias: {
    write: (node, to) => to.text(node.name).node(node.type),
    read: (from, start, end, at) => ({ kind: 'typeAlias', start, end, at, name: from.text(), type: from.node() }),
  },
}

function readHashEntry(from: Reader): Ast.HashEntry {
  return { key: from.node(), value: from.node() }
}

function writeConditional({ test, body, otherwise }: Ast.Conditional, to: Writer): void {
  to.node(test)
    .nodes(body)
    .flag(otherwise !== null)
  if (otherwise) to.nodes(otherwise)
}

function writeDefinition({ name, parameters, body }: Omit<Ast.DefineDefinition, 'kind'>, to: Writer): Writer {
  return to.text(name).parts(parameters, PARAMETER).nodes(body)
}

function integer(digits: string): number | string {
  const value = Number(digits)
  return Number.isSafeInteger(value) ? value : digits
}

/** A node's first number is the place of its kind in these. */
export const KINDS: readonly string[] = Object.keys(FORMS)
export const FORMS_IN_ORDER: readonly Form<Ast.Expression>[] = Object.values(FORMS)
