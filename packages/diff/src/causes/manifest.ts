import type { Place, Source } from '@pupcat/diagnostics'
import { type Ast, walk } from '@pupcat/parser'

export type Definition = Ast.ClassDefinition | Ast.DefineDefinition | Ast.FunctionDefinition

/** A piece of code that a catalog points to: an attribute, a parameter, a declaration or a call. */
export interface Construct {
  /** The expression that it is, or is a part of. */
  readonly holder: Ast.Expression
  /** The expressions that give it its value, or for a declaration its titles. */
  readonly values: readonly Ast.Expression[]
}

/** A manifest's syntax tree, indexed for going from a value back to the code that it came from. */
export class Manifest {
  readonly definitions: Definition[] = []
  private readonly parents = new Map<Ast.Expression, Ast.Expression | null>()
  private readonly constructs = new Map<string, Construct>()
  private readonly assignments = new Map<string, Ast.Assignment[]>()

  constructor(
    readonly path: string,
    readonly source: Source,
    program: Ast.Program,
  ) {
    walk(program, (node, parent) => {
      this.parents.set(node, parent)
      this.index(node)
    })
  }

  constructAt({ start, end }: Place): Construct | undefined {
    return this.constructs.get(`${start}-${end}`)
  }

  /** The node itself, and then what holds it, outwards. */
  outwardsFrom(node: Ast.Expression): Ast.Expression[] {
    const chain = []
    for (let link: Ast.Expression | null | undefined = node; link; link = this.parents.get(link)) chain.push(link)
    return chain
  }

  definitionAround(node: Ast.Expression): Definition | undefined {
    return this.outwardsFrom(node).find(isDefinition)
  }

  /** With no definition, those of the top level and of node statements. */
  assignmentsTo(name: string, definition: Definition | undefined): Ast.Assignment[] {
    return (this.assignments.get(name) ?? []).filter((node) => this.definitionAround(node) === definition)
  }

  /** The expressions that decide whether `node` runs, and how often. */
  guardsOf(node: Ast.Expression): Ast.Expression[] {
    return this.outwardsFrom(node)
      .slice(1)
      .flatMap((outer): readonly Ast.Expression[] => {
        if (outer.kind === 'if' || outer.kind === 'unless') return [outer.test]
        if (outer.kind === 'case')
          return [outer.test, ...(outer.options.find((option) => holds(option, node))?.values ?? [])]
        return lambdaOf(outer) ? argumentsOf(outer) : []
      })
  }

  private index(node: Ast.Expression): void {
    const add = ({ start, end }: Ast.Span, values: readonly Ast.Expression[]): void =>
      void this.constructs.set(`${start}-${end}`, { holder: node, values })
    const bodies = node.kind === 'resource' ? node.bodies : 'attributes' in node ? [node] : []
    for (const { attributes } of bodies) for (const attribute of attributes) add(attribute, [attribute.value])
    if (node.kind === 'resource')
      add(
        node,
        node.bodies.map(({ title }) => title),
      )
    else if (node.kind === 'call' || node.kind === 'methodCall') add(node, [node])
    else if (node.kind === 'collector') add(node, node.query ? [node.query] : [])
    else if (node.kind === 'arrow')
      add(
        node,
        [node.left, node.right].filter(({ kind }) => kind !== 'resource'),
      )
    else if (node.kind === 'node') add(node, node.matches)
    else if (isDefinition(node)) {
      this.definitions.push(node)
      for (const parameter of node.parameters) add(parameter, parameter.default ? [parameter.default] : [])
    } else if (node.kind === 'assignment') {
      walk(node.target, (target) => {
        if (target.kind !== 'variable') return
        this.assignments.set(target.name, [...(this.assignments.get(target.name) ?? []), node])
      })
    }
  }
}

export function holds(outer: Ast.Span, inner: Ast.Span): boolean {
  return outer.start <= inner.at && inner.at < outer.end
}

export function lambdaOf(node: Ast.Expression): Ast.Lambda | null {
  return 'lambda' in node ? node.lambda : null
}

/** A method's receiver is its first. */
export function argumentsOf(node: Ast.Expression): readonly Ast.Expression[] {
  if (node.kind === 'methodCall') return [node.receiver, ...node.args]
  return node.kind === 'call' ? node.args : []
}

function isDefinition(node: Ast.Expression): node is Definition {
  return node.kind === 'class' || node.kind === 'define' || node.kind === 'function'
}
