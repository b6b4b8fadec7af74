import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { PRegexp } from '@pupcat/types'
import type { BodySource } from '../body.ts'
import { Branch } from '../compile/branch.ts'
import { type FileContext, Unit } from '../compile/unit.ts'
import { AUTOMATIC_VARIABLES } from './definition.ts'

const SPELLED_OUT: Readonly<Record<string, string>> = {
  '(': 'lp',
  ')': 'rp',
  '?': 'qu',
  '<': 'lt',
  '>': 'gt',
  '!': 'ex',
  '=': 'eq',
}

/** One name or pattern of a `node` statement, with the statement's body. */
export class NodeStatement implements BodySource {
  readonly name: string
  readonly pattern: PRegexp | undefined
  readonly moduleName: string

  constructor(
    match: Ast.NodeDefinition['matches'][number],
    readonly unit: Unit,
    readonly code: Branch,
    readonly place: Place,
  ) {
    this.moduleName = unit.file.moduleName
    this.pattern = match.kind === 'regexp' ? new PRegexp(match.pattern) : undefined
    if (match.kind === 'regexp') this.name = nameOfPattern(match.pattern)
    else this.name = match.kind === 'default' ? 'default' : match.value.toLowerCase()
    if (/[^-\w.]/.test(this.name) && !this.pattern) {
      throw new PuppetError('INVALID_CODE', `'${this.name}' is not a valid hostname`, { place: unit.place(match) })
    }
  }
}

export function nodeStatements(node: Ast.NodeDefinition, file: FileContext): NodeStatement[] {
  const unit = new Unit(file, undefined)
  for (const name of AUTOMATIC_VARIABLES) unit.variables.slotOf(name)
  const place = unit.place(node)
  const code = new Branch(unit, node.body, node, 'node')
  unit.variables.code = code
  return node.matches.map((match) => new NodeStatement(match, unit, code, place))
}

/** The title of a regex node in the catalog. Look-arounds are spelled out as OpenVox does, to keep patterns apart. */
function nameOfPattern(source: string): string {
  const spelled = source
    .toLowerCase()
    .replace(/\(\?[^)]*\)/g, (group) => group.replace(/[()?<>!=]/g, (mark) => SPELLED_OUT[mark] ?? mark))
  return `__node_regexp__${spelled.replace(/[^-\w:.]/g, '').replace(/^\.+/, '')}`
}
