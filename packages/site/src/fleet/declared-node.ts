import type { Place } from '@pupcat/diagnostics'
import type { NodeRequest } from '@pupcat/evaluator'
import type { FactsQuestion } from '@pupcat/facts'
import type { PHash } from '@pupcat/types'

/** A node that a file of the repository declares, and that needs no file in the facts folder. */
export interface DeclaredNode {
  /** Where the fleet's name for it is made up, the name that its code sees. */
  readonly certname?: string
  /** Applies as an entry of `nodes` does, before those that match its name. */
  readonly rule?: PHash
  /** True if its declaration gives its classes, so that no classifier is asked. */
  readonly isClassified: boolean
  /** Where its facts come from. Undefined for the facts folder. */
  facts(): DeclaredFacts | undefined
  /** What it changes in its request. */
  complete?(request: NodeRequest): Partial<NodeRequest>
}

export interface DeclaredFacts extends Pick<FactsQuestion, 'os' | 'facts' | 'legacyFacts' | 'overrides'> {
  readonly warnings?: readonly string[]
  /** Where the system is named. */
  place?(): Place | undefined
}

/** A class on a system. The name is onceover's for such a test, and the certificate's name is a valid host name. */
export function namesOfPair(className: string, system: string): { node: string; certname: string } {
  const label = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, 63)
      .replace(/^-|-$/g, '')
  return {
    node: `${className.replaceAll('::', '__')}_on_${system}`,
    certname: `${label(className)}.${label(system)}.example.com`,
  }
}

/** Whether `namesOfPair` could have given this name. */
export function mayBePair(node: string): boolean {
  return node.includes('_on_')
}
