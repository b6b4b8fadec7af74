import type * as Ast from './ast.ts'

type Visit = (node: Ast.Expression) => void

/** Anything that holds expressions. */
export type Walkable = Ast.Expression | Ast.Program | Ast.EppTemplate

/** Visits every expression under `root`, itself included, parents first. A visit that returns false skips the node's children. */
export function walk(root: Walkable, visit: (node: Ast.Expression, parent: Ast.Expression | null) => unknown): void {
  const descend = (node: Ast.Expression, parent: Ast.Expression | null): void => {
    if (visit(node, parent) !== false) forEachChild(node, (child) => descend(child, node))
  }
  if ('kind' in root) {
    descend(root, null)
    return
  }
  const visitTop: Visit = (node) => descend(node, null)
  if ('parameters' in root && root.parameters) visitParameters(root.parameters, visitTop)
  visitAll(root.body, visitTop)
}

/** Visits the expressions directly under `node`, in the order they are written. */
export function forEachChild(node: Ast.Expression, visit: Visit): void {
  switch (node.kind) {
    case 'access':
      visit(node.target)
      visitAll(node.keys, visit)
      break
    case 'assignment':
      visit(node.target)
      visit(node.value)
      break
    case 'binary':
    case 'arrow':
      visit(node.left)
      visit(node.right)
      break
    case 'call':
    case 'methodCall':
      visit(node.kind === 'call' ? node.callee : node.receiver)
      visitAll(node.args, visit)
      if (node.lambda) visitCallable(node.lambda, visit)
      break
    case 'interpolation':
      visitAll(node.parts, visit)
      break
    case 'if':
    case 'unless':
      visit(node.test)
      visitAll(node.body, visit)
      if (node.otherwise) visitAll(node.otherwise, visit)
      break
    case 'array':
      visitAll(node.items, visit)
      break
    case 'hash':
      for (const { key, value } of node.entries) {
        visit(key)
        visit(value)
      }
      break
    case 'resource':
      visit(node.type)
      for (const { title, attributes } of node.bodies) {
        visit(title)
        visitAttributes(attributes, visit)
      }
      break
    case 'parenthesized':
      visit(node.inner)
      break
    case 'unary':
      visit(node.operand)
      break
    case 'renderExpression':
      visit(node.value)
      break
    case 'case':
      visit(node.test)
      for (const { values, body } of node.options) {
        visitAll(values, visit)
        visitAll(body, visit)
      }
      break
    case 'selector':
      visit(node.test)
      for (const { match, value } of node.options) {
        visit(match)
        visit(value)
      }
      break
    case 'heredoc':
      visit(node.text)
      break
    case 'defaults':
    case 'override':
      visit(node.kind === 'defaults' ? node.type : node.resources)
      visitAttributes(node.attributes, visit)
      break
    case 'collector':
      visit(node.type)
      if (node.query) visit(node.query)
      visitAttributes(node.attributes, visit)
      break
    case 'class':
    case 'define':
      visitParameters(node.parameters, visit)
      visitAll(node.body, visit)
      break
    case 'function':
    case 'plan':
      visitCallable(node, visit)
      break
    case 'node':
    case 'apply':
      visitAll(node.kind === 'node' ? node.matches : node.args, visit)
      visitAll(node.body, visit)
      break
    case 'typeAlias':
      visit(node.type)
      break
    case 'typeMapping':
      visit(node.type)
      visit(node.mapping)
      break
  }
}

function visitAll(nodes: readonly Ast.Expression[], visit: Visit): void {
  nodes.forEach((node) => {
    visit(node)
  })
}

function visitAttributes(attributes: readonly Ast.Attribute[], visit: Visit): void {
  for (const { value } of attributes) visit(value)
}

export function visitParameters(parameters: readonly Ast.Parameter[], visit: Visit): void {
  for (const parameter of parameters) {
    if (parameter.type) visit(parameter.type)
    if (parameter.default) visit(parameter.default)
  }
}

function visitCallable(callable: Pick<Ast.Lambda, 'parameters' | 'returnType' | 'body'>, visit: Visit): void {
  visitParameters(callable.parameters, visit)
  if (callable.returnType) visit(callable.returnType)
  visitAll(callable.body, visit)
}
