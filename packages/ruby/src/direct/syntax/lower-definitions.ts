import type * as Prism from '@ruby/prism/src/nodes.js'
import { is, type Lowering, lineOf, type PrismNode, type Rules, Unsupported } from './lower.ts'
import { lowerTarget } from './lower-assignments.ts'
import { Scope } from './scope.ts'
import { assignment, type Body, type Constant, call, NIL, type Node, sequence } from './tree.ts'

interface HasBody {
  locals: string[]
  body: PrismNode | null
}

export function definitionRules(): Rules {
  return {
    DefNode: (node, scope, lowering) => {
      scope.noteDefinition()
      const owner = node.receiver && lowering.lower(node.receiver, scope)
      return {
        kind: 'def',
        owner,
        name: node.name,
        body: lowerBody(node, node.parameters, new Scope(scope.file), lowering),
      }
    },
    ClassNode: (node, scope, lowering) => ({
      kind: 'class',
      name: nameOf(node, scope, lowering),
      parent: node.superclass && lowering.lower(node.superclass, scope),
      body: lowerBody(node, null, new Scope(scope.file), lowering),
    }),
    ModuleNode: (node, scope, lowering) => ({
      kind: 'module',
      name: nameOf(node, scope, lowering),
      parent: null,
      body: lowerBody(node, null, new Scope(scope.file), lowering),
    }),
    SingletonClassNode: (node, scope, lowering) => ({
      kind: 'singleton',
      owner: lowering.lower(node.expression, scope),
      body: lowerBody(node, null, new Scope(scope.file), lowering),
    }),
    AliasMethodNode: (node, scope, lowering) =>
      sequence([call(lineOf(node), null, 'alias_method', ...lowering.all([node.newName, node.oldName], scope)), NIL]),
  }
}

export function lowerBody(node: HasBody, list: Prism.ParametersNode | null, scope: Scope, lowering: Lowering): Body {
  const pending = list ? declareParameters(list, scope, lowering) : []
  const [names = []] = scope.names()
  scope.declare(node.locals)
  const steps = pending.flatMap((lowerLater) => lowerLater())
  const body = scope.finish(sequence([...steps, lowering.lower(node.body, scope)]))
  if (names.length > 0) body.names = names
  return body
}

/** Gives each parameter a slot. Defaults and patterns can only be lowered once all variables have theirs. */
function declareParameters(list: Prism.ParametersNode, scope: Scope, lowering: Lowering): (() => Node[])[] {
  const { parameters } = scope
  const pending: (() => Node[])[] = []
  const positional = (parameter: PrismNode): number => {
    if (is(parameter, 'RequiredParameterNode')) return scope.addSlot(parameter.name)
    const whole = scope.temporary()
    pending.push(() => [assignment(lowerTarget(parameter, scope, lowering, []), whole)])
    return whole.slot
  }
  const withDefault = (name: string, fallback: PrismNode | null, add: (slot: number, node: Node) => void): void => {
    const slot = scope.addSlot(name)
    pending.push(() => {
      add(slot, lowering.lower(fallback, scope))
      return []
    })
  }
  parameters.required = list.requireds.map(positional)
  for (const parameter of list.optionals) {
    if (!is(parameter, 'OptionalParameterNode')) continue
    withDefault(parameter.name, parameter.value, (slot, fallback) => {
      parameters.optional = [...(parameters.optional ?? []), { slot, fallback }]
    })
  }
  if (is(list.rest, 'RestParameterNode')) parameters.rest = scope.addSlot(list.rest.name ?? '')
  else if (list.rest) parameters.spreads = true
  if (list.posts.length > 0) parameters.trailing = list.posts.map(positional)
  for (const parameter of list.keywords) {
    const isOptional = is(parameter, 'OptionalKeywordParameterNode')
    if (!isOptional && !is(parameter, 'RequiredKeywordParameterNode')) continue
    withDefault(parameter.name, isOptional ? parameter.value : null, (slot, fallback) => {
      parameters.keywords = [
        ...(parameters.keywords ?? []),
        { name: parameter.name, slot, fallback: isOptional ? fallback : null },
      ]
    })
  }
  if (is(list.keywordRest, 'KeywordRestParameterNode'))
    parameters.keywordRest = scope.addSlot(list.keywordRest.name ?? '')
  else if (is(list.keywordRest, 'ForwardingParameterNode')) {
    parameters.rest = scope.addSlot('*')
    parameters.keywordRest = scope.addSlot('**')
    parameters.block = scope.addSlot('&')
  } else if (list.keywordRest) throw new Unsupported('a method that refuses keywords')
  if (is(list.block, 'BlockParameterNode')) parameters.block = scope.addSlot(list.block.name ?? '&')
  return pending
}

function nameOf(node: Prism.ClassNode | Prism.ModuleNode, scope: Scope, lowering: Lowering): Constant {
  const name = lowering.lower(node.constantPath, scope)
  if (name.kind !== 'constant') throw new Unsupported('this class name')
  return name
}
