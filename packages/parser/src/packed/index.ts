import type * as Ast from '../ast.ts'
import { PARAMETER, WARNING } from './part-forms.ts'
import { Reader } from './reader.ts'
import { Writer } from './writer.ts'

/** A tree as two flat lists. Their JSON is about a quarter as long as the tree's. */
export type PackedTree = readonly [numbers: readonly number[], texts: readonly string[]]

export function packTree(tree: Ast.Program | Ast.EppTemplate): PackedTree {
  const parameters = 'parameters' in tree ? tree.parameters : null
  const to = new Writer()
    .nodes(tree.body)
    .parts(tree.warnings, WARNING)
    .flag(parameters !== null)
  if (parameters) to.parts(parameters, PARAMETER)
  return [to.numbers, to.texts]
}

/** A manifest comes back as a template with no parameter list, which serves as a `Program`. */
export function unpackTree([numbers, texts]: PackedTree): Ast.EppTemplate {
  const from = new Reader(numbers, texts)
  return { body: from.nodes(), warnings: from.parts(WARNING), parameters: from.flag() ? from.parts(PARAMETER) : null }
}
