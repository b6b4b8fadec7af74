import { limitError, PuppetError } from '@pupcat/diagnostics'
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

export class HashLiteral implements Code {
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

export class Interpolation implements Code {
  private readonly parts: readonly (Code | string)[]

  constructor(
    private readonly node: Ast.Interpolation,
    private readonly unit: Unit,
  ) {
    this.parts = node.parts.map((part) => (part.kind === 'string' ? part.value : unit.compile(part)))
  }

  run(scope: Scope): Value {
    let text = ''
    for (const part of this.parts) {
      const value = typeof part === 'string' ? part : part.run(scope)
      text += typeof value === 'string' ? value : stringify(value)
    }
    const { limits } = scope.compilation.options
    if (text.length <= limits.valueSize) return text
    throw limitError(limits, 'valueSize', 'A string is too long', this.unit.place(this.node))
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
