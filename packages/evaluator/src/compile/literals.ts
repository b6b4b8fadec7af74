import { limitError, PuppetError } from '@pupcat/diagnostics'
import { type Ast, heredocSyntaxProblem } from '@pupcat/parser'
import { DEFAULT, integerOf, PFloat, PHash, PRegexp, stringify, type Value } from '@pupcat/types'
import { type Code, evaluate, type Operand, type Unit } from './unit.ts'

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

export function compileHash(node: Ast.HashLiteral, unit: Unit): Code {
  const operands = new Array<Operand>(2 * node.entries.length)
  node.entries.forEach(({ key, value }, index) => {
    operands[2 * index] = unit.operand(key)
    operands[2 * index + 1] = unit.operand(value)
  })
  return (scope) => {
    const hash = new PHash()
    for (let at = 0; at < operands.length; at += 2) {
      hash.set(evaluate(operands[at] ?? null, scope), evaluate(operands[at + 1] ?? null, scope))
    }
    return hash
  }
}

export function compileInterpolation(node: Ast.Interpolation, unit: Unit): Code {
  const parts = node.parts.map((part) => unit.operand(part))
  return (scope) => {
    let text = ''
    for (const part of parts) {
      const value = evaluate(part, scope)
      text += typeof value === 'string' ? value : stringify(value)
    }
    const { limits } = scope.compilation.options
    if (text.length > limits.valueSize) throw limitError(limits, 'valueSize', 'A string is too long', unit.place(node))
    return text
  }
}

/** The parser has checked a text that interpolates nothing against its syntax tag. */
export function compileHeredoc(node: Ast.Heredoc, unit: Unit): Code {
  const code = unit.compile(node.text)
  const { syntax } = node
  if (!syntax || node.text.kind === 'string') return code
  return (scope) => {
    const text = stringify(code(scope))
    const problem = heredocSyntaxProblem(syntax, text)
    if (problem) throw new PuppetError('SYNTAX', problem, { place: unit.place(node.text) })
    return text
  }
}
