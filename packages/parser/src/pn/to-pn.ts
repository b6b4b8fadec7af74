import type * as Ast from '../ast.ts'
import { call, float, formatPn, formatPnJson, map, type Pn } from './notation.ts'

export interface PnOptions {
  /** `json` is the same tree as JSON. */
  readonly format?: 'pn' | 'json' | undefined
  readonly pretty?: boolean | undefined
}

/** The text that `puppet parser dump --format pn` prints for this tree, with no line end. */
export function toPn(tree: Ast.Program | Ast.EppTemplate, { format = 'pn', pretty = false }: PnOptions = {}): string {
  const pn = 'parameters' in tree ? template(tree) : program(tree)
  return (format === 'json' ? formatPnJson : formatPn)(pn, pretty ? '' : null)
}

function program({ body }: Ast.Program): Pn {
  const args = statements(body)
  const [only = call('nop')] = args
  return args.length > 1 ? { name: 'block', args } : only
}

function template(tree: Ast.EppTemplate): Pn {
  return call(
    'lambda',
    map({ params: parameters(tree.parameters ?? []), body: [{ name: 'epp', args: statements(tree.body) }] }),
  )
}

/** A call whose value nothing takes is an `invoke`. */
function statements(body: readonly Ast.Expression[]): Pn[] {
  return body.map((node) =>
    node.kind === 'call' ? invocation('invoke', expression(node.callee), node) : expression(node),
  )
}

function block(body: readonly Ast.Expression[] | null): Pn | undefined {
  return body?.length ? statements(body) : undefined
}

function optional(node: Ast.Expression | null): Pn | undefined {
  return node ? expression(node) : undefined
}

function pair(key: Ast.Expression, value: Ast.Expression): Pn {
  return call('=>', expression(key), expression(value))
}

function expression(node: Ast.Expression): Pn {
  switch (node.kind) {
    case 'string':
    case 'boolean':
      return node.value
    case 'integer': {
      const value = { digits: String(node.value) }
      return node.radix === 10 ? value : call('int', map({ radix: { digits: String(node.radix) }, value }))
    }
    case 'float':
      return float(node.value)
    case 'undef':
      return null
    case 'default':
      return call('default')
    case 'regexp':
      return call('regexp', node.pattern)
    case 'word':
      return call('qn', node.value)
    case 'typeName':
      return call('qr', node.name)
    case 'variable':
      return call('var', node.name)
    case 'interpolation':
      return concatenation(node)
    case 'heredoc':
      return call('heredoc', map({ syntax: node.syntax ?? undefined, text: expression(node.text) }))
    case 'array':
      return { name: 'array', args: node.items.map(expression) }
    case 'hash':
      return { name: 'hash', args: node.entries.map(({ key, value }) => pair(key, value)) }
    case 'parenthesized':
      return call('paren', expression(node.inner))
    case 'unary':
      return unary(node)
    case 'binary':
    case 'arrow':
      return call(node.operator, expression(node.left), expression(node.right))
    case 'assignment':
      return call('=', expression(node.target), expression(node.value))
    case 'access':
      return { name: 'access', args: [node.target, ...node.keys].map(expression) }
    case 'call':
      return invocation('call', expression(node.callee), node)
    case 'methodCall':
      return invocation('call-method', call('.', expression(node.receiver), call('qn', node.name)), node)
    case 'if':
    case 'unless':
      // biome-ignore lint/suspicious/noThenProperty: the notation's own key
      return call(node.kind, map({ test: expression(node.test), then: block(node.body), else: block(node.otherwise) }))
    case 'case':
      return call('case', expression(node.test), node.options.map(caseOption))
    case 'selector':
      return call(
        '?',
        expression(node.test),
        node.options.map(({ match, value }) => pair(match, value)),
      )
    case 'renderText':
      return call('render-s', node.text)
    case 'renderExpression':
      return call('render', expression(node.value))
    case 'apply':
      return call('apply', node.args.map(expression), statements(node.body))
    case 'resource':
    case 'defaults':
    case 'override':
    case 'collector':
      return resource(node)
    default:
      return definition(node)
  }
}

function concatenation({ parts }: Ast.Interpolation): Pn {
  const [first] = parts
  if (parts.length === 1 && first?.kind === 'string') return first.value
  return {
    name: 'concat',
    args: parts.map((part) => (part.kind === 'string' ? part.value : call('str', expression(part)))),
  }
}

function unary({ operator, operand }: Ast.Unary): Pn {
  if (operator === '-' && operand.kind === 'integer') return { digits: String(-BigInt(operand.value)) }
  if (operator === '-' && operand.kind === 'float') return float(-operand.value)
  return call(operator === '*' ? 'unfold' : operator, expression(operand))
}

function invocation(name: string, functor: Pn, { args, lambda }: Ast.Call | Ast.MethodCall): Pn {
  const given =
    lambda &&
    map({ params: parameters(lambda.parameters), returns: optional(lambda.returnType), body: block(lambda.body) })
  return call(name, map({ functor, args: args.map(expression), block: given ? call('lambda', given) : undefined }))
}

function caseOption({ values, body }: Ast.CaseOption): Pn {
  // biome-ignore lint/suspicious/noThenProperty: the notation's own key
  return map({ when: values.map(expression), then: block(body) ?? [call('nop')] })
}

function parameters(list: readonly Ast.Parameter[]): Pn | undefined {
  if (list.length === 0) return undefined
  return {
    entries: list.map((each) => [
      each.name,
      map({ type: optional(each.type), splat: each.rest || undefined, value: optional(each.default) }),
    ]),
  }
}

function attribute({ name, operator, value }: Ast.Attribute): Pn {
  return name === '*' ? call('splat-hash', expression(value)) : call(operator, name, expression(value))
}

function resource(node: Ast.ResourceDeclaration | Ast.ResourceDefaults | Ast.ResourceOverride | Ast.Collector): Pn {
  if (node.kind === 'resource') {
    const bodies = node.bodies.map(({ title, attributes }) =>
      map({ title: expression(title), ops: attributes.map(attribute) }),
    )
    return call(
      'resource',
      map({ type: expression(node.type), bodies, form: node.form === 'regular' ? undefined : node.form }),
    )
  }
  const ops = node.attributes.map(attribute)
  if (node.kind === 'override') return call('resource-override', map({ resources: expression(node.resources), ops }))
  const type = expression(node.type)
  if (node.kind === 'defaults') return call('resource-defaults', map({ type, ops }))
  const query = call(
    node.exported ? 'exported-query' : 'virtual-query',
    ...(node.query ? [expression(node.query)] : []),
  )
  return call('collect', map({ type, query, ops: ops.length > 0 ? ops : undefined }))
}

function definition(node: Ast.Definition | Ast.TypeMapping): Pn {
  if (node.kind === 'typeAlias') return call('type-alias', node.name, expression(node.type))
  if (node.kind === 'typeMapping') return call('type-mapping', expression(node.type), expression(node.mapping))
  const body = block(node.body)
  if (node.kind === 'node') return call('node', map({ matches: node.matches.map(expression), body }))
  const parent = node.kind === 'class' ? (node.parent ?? undefined) : undefined
  const returns = 'returnType' in node ? optional(node.returnType) : undefined
  return call(node.kind, map({ name: node.name, parent, params: parameters(node.parameters), body, returns }))
}
