import { PuppetError, type Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { type Ast, checkModuleFile } from '@pupcat/parser'
import { placeOf } from '../compile/unit.ts'

type Sole = Ast.FunctionDefinition | Ast.TypeAlias

function isKind<Kind extends Sole['kind']>(node: Ast.Expression, kind: Kind): node is Sole & { kind: Kind } {
  return node.kind === kind
}

/** Reads a file under `functions/` or `types/`, which must hold the definition of `name` and nothing else. */
export function loadSoleDefinition<Kind extends Sole['kind']>(
  layout: Layout,
  path: string,
  kind: Kind,
  name: string,
): { node: Sole & { kind: Kind }; source: Source } {
  const { source, program } = layout.manifest(path)
  // Only a module's files must keep to their namespace.
  if (layout.module(name.split('::', 1)[0] ?? '')) checkModuleFile(program, source, name)
  const what = kind === 'function' ? 'function' : 'type'
  const refuse = (problem: string, node?: Ast.Span): PuppetError =>
    new PuppetError('BAD_MODULE', `The code loaded from ${path} ${problem}`, {
      related: [{ label: 'in this file', place: node ? placeOf(source, node) : source.placeOfLine(1) }],
    })
  const node = program.body.find((statement) => isKind(statement, kind))
  if (!node) throw refuse(`does not define the ${what} '${name}'`)
  const other = program.body.find((statement) => statement !== node)
  if (other) throw refuse(`must contain only the ${what} '${name}' - it has additional logic or definitions`, other)
  const actual = node.name
  if (actual.toLowerCase() !== name) {
    throw refuse(`produced ${what} with the wrong name, expected '${name}', actual '${actual}'`, node)
  }
  return { node, source }
}
