import type * as Prism from '@ruby/prism/src/nodes.js'
import { assignmentRules } from './lower-assignments.ts'
import { callRules } from './lower-calls.ts'
import { controlRules } from './lower-control.ts'
import { definitionRules } from './lower-definitions.ts'
import { literalRules } from './lower-literals.ts'
import { patternRules } from './lower-patterns.ts'
import { updateRules } from './lower-updates.ts'
import { variableRules } from './lower-variables.ts'
import type { Scope } from './scope.ts'
import { NIL, type Node } from './tree.ts'

type PrismClasses = typeof Prism
type Kind = Extract<keyof PrismClasses, `${string}Node`>
type PrismNodeOf<K extends Kind> = PrismClasses[K] extends (new (
  ...args: never[]
) => infer N extends PrismNode)
  ? N
  : never
type Rule<N> = (node: N, scope: Scope, lowering: Lowering) => Node
export type PrismNode = Pick<Prism.NilNode, 'location' | 'toJSON'>
export type Rules = { readonly [K in Kind]?: Rule<PrismNodeOf<K>> }

/** Thrown by a rule for a form of its node that we do not run. */
export class Unsupported {
  constructor(readonly what: string) {}
}

/** Prism's name for a node's class. Asking the node keeps Prism's classes out of a run that parses nothing. */
export function kindOf(node: PrismNode): Kind {
  return (node.toJSON() as { type: Kind }).type
}

export function is<K extends Kind>(node: PrismNode | null | undefined, kind: K): node is PrismNodeOf<K> {
  return node !== null && node !== undefined && kindOf(node) === kind
}

export function lineOf(node: PrismNode): number {
  return node.location.startLine()
}

/** Turns Prism's nodes into ours. A construct with no rule becomes a node that declines when it is reached. */
export class Lowering {
  private readonly rules: Rules = {
    ...literalRules(),
    ...variableRules(),
    ...assignmentRules(),
    ...updateRules(),
    ...callRules(),
    ...controlRules(),
    ...definitionRules(),
    ...patternRules(),
  }

  lower(node: PrismNode | null | undefined, scope: Scope): Node {
    if (!node) return NIL
    const kind = kindOf(node)
    const rule = this.rules[kind] as Rule<PrismNode> | undefined
    try {
      if (rule) return rule(node, scope, this)
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error
      return { kind: 'unsupported', line: lineOf(node), what: error.what }
    }
    const words = kind.replace(/Node$/, '').replace(/\B[A-Z]/g, ' $&')
    return { kind: 'unsupported', line: lineOf(node), what: `the construct "${words.toLowerCase()}"` }
  }

  all(nodes: readonly PrismNode[] | undefined, scope: Scope): Node[] {
    return nodes?.map((node) => this.lower(node, scope)) ?? []
  }
}
