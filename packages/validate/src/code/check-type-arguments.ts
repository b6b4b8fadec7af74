import { literalValue } from '@pupcat/evaluator'
import { walk } from '@pupcat/parser'
import { coreType, parameterize } from '@pupcat/types'
import type { Findings } from '../findings.ts'
import { type ParsedFile, placeOf } from '../project/definitions.ts'

/** These make references, and take several titles. */
const REFERENCES = ['Class', 'Resource']

/** That a core type takes the literals that it is given, as `Integer['a']` does not. */
export function checkTypeArguments({ tree, source }: ParsedFile, findings: Findings): void {
  walk(tree, (node) => {
    if (node.kind !== 'access' || node.target.kind !== 'typeName') return
    const base = coreType(node.target.name)
    if (!base || REFERENCES.includes(base.name)) return
    const args = node.keys.map(literalValue)
    if (!args.every((arg) => arg !== undefined)) return
    findings.attempt(
      () => parameterize(base, args),
      () => placeOf(source, node),
    )
  })
}
