import type { Place, Source } from '@pupcat/diagnostics'
import { type Ast, walk } from '@pupcat/parser'
import { isSplat } from '../compile/unit.ts'
import type { Scope } from '../scope.ts'

/** An expression, and the scope that evaluated it. That is undefined for a lambda's, which is gone. */
export interface Written {
  readonly node: Ast.Expression
  readonly source: Source
  readonly scope: Scope | undefined
}

/** An expression in a scope's code. */
interface Found<Node = Ast.Expression> {
  readonly node: Node
  readonly source: Source
  readonly isInLambda: boolean
}

/** The parts of one scope's code that strings pass through. It is made on first use, and serves all nodes. */
export class CodeIndex {
  readonly assignments: Map<string, Found[]> = new Map()
  readonly calls: Found[] = []
  readonly attributes: Found<Ast.Attribute>[] = []

  constructor(scope: Scope) {
    for (const { source, statements } of codeOf(scope)) {
      const lambdas: Ast.Span[] = []
      const visit = (node: Ast.Expression): boolean => {
        this.add({ node, source, isInLambda: lambdas.some(({ start, end }) => start <= node.start && node.end <= end) })
        if ((node.kind === 'call' || node.kind === 'methodCall') && node.lambda) lambdas.push(...node.lambda.body)
        return !['class', 'define', 'node', 'function'].includes(node.kind)
      }
      for (const statement of statements) walk(statement, visit)
    }
  }

  private add(found: Found): void {
    const { node } = found
    if (callName(node) !== undefined) this.calls.push(found)
    else if (node.kind === 'resource') {
      for (const attribute of node.bodies.flatMap((body) => body.attributes))
        this.attributes.push({ ...found, node: attribute })
    } else if (node.kind === 'assignment' && !found.isInLambda) {
      for (const name of namesIn(node.target)) {
        this.assignments.set(name, [...(this.assignments.get(name) ?? []), { ...found, node: node.value }])
      }
    }
  }
}

/** The values that the code of `scope` may assign to a variable. */
export function assignmentsTo(name: string, scope: Scope): Written[] {
  return (indexOf(scope).assignments.get(name) ?? []).map((found) => written(found.node, found, scope))
}

/** An argument of the call at `place`. Undefined unless that calls the named function, with its arguments one by one. */
export function argumentAt(place: Place, name: string, position: number, scope: Scope): Written | undefined {
  const call = indexOf(scope).calls.find((found) => isAt(found, place) && callName(found.node) === name)
  const args = call ? argumentsOf(call.node) : []
  const argument = args.some(isSplat) ? undefined : args[position]
  return call && argument && written(argument, call, scope)
}

/** The value of the attribute at `place`, in a resource that the code of `scope` declares. */
export function attributeAt(place: Place, scope: Scope): Written | undefined {
  const attribute = indexOf(scope).attributes.find((found) => isAt(found, place))
  return attribute && written(attribute.node.value, attribute, scope)
}

export function callName(node: Ast.Expression): string | undefined {
  if (node.kind === 'methodCall') return node.name
  return node.kind === 'call' && node.callee.kind === 'word' ? node.callee.value : undefined
}

export function argumentsOf(node: Ast.Expression): readonly Ast.Expression[] {
  if (node.kind === 'methodCall') return [node.receiver, ...node.args]
  return node.kind === 'call' ? node.args : []
}

function indexOf(scope: Scope): CodeIndex {
  scope.layout.index ??= new CodeIndex(scope)
  return scope.layout.index
}

function written(node: Ast.Expression, { source, isInLambda }: Found<unknown>, scope: Scope): Written {
  return { node, source, scope: isInLambda ? undefined : scope }
}

function codeOf({ layout, compilation }: Scope): { source: Source; statements: readonly Ast.Expression[] }[] {
  const { site } = compilation
  if (layout === site.variables) {
    return site.manifests.map(({ file, program }) => ({ source: file.source, statements: program.body }))
  }
  return layout.code ? [{ source: layout.code.place.source, statements: layout.code.statements }] : []
}

function namesIn(target: Ast.Expression): string[] {
  if (target.kind === 'array') return target.items.flatMap(namesIn)
  return target.kind === 'variable' ? [target.name] : []
}

function isAt({ node, source }: Found<Ast.Span>, place: Place): boolean {
  return source === place.source && node.start === place.start && node.end === place.end
}
