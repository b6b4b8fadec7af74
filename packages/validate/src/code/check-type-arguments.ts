import { literalValue } from '@pupcat/evaluator'
import { walk } from '@pupcat/parser'
import { coreType, parameterize } from '@pupcat/types'
import type { Findings } from '../findings.ts'
import { type ParsedFile, placeOf } from '../project/definitions.ts'

/** Types whose brackets hold the titles of resources, as in `Class[a, b]`, so that any literals will do. */
const REFERENCES = ['Class', 'Resource']

/** Reports a core type with literal arguments that it does not take, such as `Integer['a']`. */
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
