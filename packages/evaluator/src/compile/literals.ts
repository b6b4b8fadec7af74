import { PuppetError } from '@pupcat/diagnostics'
import { type Ast, heredocSyntaxProblem } from '@pupcat/parser'
import { DEFAULT, integerOf, PFloat, PHash, PRegexp, stringify, type Value } from '@pupcat/types'
import type { Scope } from '../scope.ts'
import type { Code, Unit } from './unit.ts'

/** The value of a literal that is no collection; undefined for any other expression. */
export function literalValue(node: Ast.Expression): Value | undefined {
  switch (node.kind) {
    case 'string':
    case 'word':
    case 'boolean':
      return node.value
    case 'integer':
      return typeof node.value === 'number' ? node.value : integerOf(BigInt(node.value))
    case 'float':
      return new PFloat(node.value)
    case 'undef':
      return null
    case 'default':
      return DEFAULT
    case 'regexp':
      return new PRegexp(node.pattern)
    default:
      return undefined
  }
}

export class Literal implements Code {
  constructor(private readonly value: Value) {}

  run(): Value {
    return this.value
  }
}

export function compileHash(node: Ast.HashLiteral, unit: Unit): Code {
  const template = new PHash()
  for (const { key, value } of node.entries) {
    if (key.kind === 'string' || key.kind === 'word') template.set(key.value, literalValue(value) ?? null)
  }
  return template.size === node.entries.length ? new FixedKeysHash(template, node, unit) : new HashLiteral(node, unit)
}

interface ComputedEntry {
  readonly entry: number
  readonly value: Code
}

/** A hash whose keys are distinct strings. It copies a template that has them, and each value that is a literal. */
class FixedKeysHash implements Code {
  private readonly computed: readonly ComputedEntry[]

  constructor(
    private readonly template: PHash,
    node: Ast.HashLiteral,
    unit: Unit,
  ) {
    const computed: ComputedEntry[] = []
    for (const [entry, { value }] of node.entries.entries()) {
      if (literalValue(value) === undefined) computed.push({ entry, value: unit.compile(value) })
    }
    this.computed = computed.slice()
  }

  run(scope: Scope): Value {
    const hash = this.template.clone()
    for (const { entry, value } of this.computed) hash.setAt(entry, value.run(scope))
    return hash
  }
}

class HashLiteral implements Code {
  private readonly entries: readonly { readonly key: Code; readonly value: Code }[]

  constructor(node: Ast.HashLiteral, unit: Unit) {
    this.entries = node.entries.map(({ key, value }) => ({ key: unit.compile(key), value: unit.compile(value) }))
  }

  run(scope: Scope): Value {
    const hash = new PHash()
    for (const { key, value } of this.entries) hash.set(key.run(scope), value.run(scope))
    return hash
  }
}

/** The parser has checked a text that interpolates nothing against its syntax tag. */
export function compileHeredoc(node: Ast.Heredoc, unit: Unit): Code {
  const code = unit.compile(node.text)
  const { syntax } = node
  if (!syntax || node.text.kind === 'string') return code
  return {
    run(scope) {
      const text = stringify(code.run(scope))
      const problem = heredocSyntaxProblem(syntax, text)
      if (problem) throw new PuppetError('SYNTAX', problem, { place: unit.place(node.text) })
      return text
    },
  }
}
