import { PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { stringify, type Value } from '@pupcat/types'
import { matchesOption } from '../operators/matching.ts'
import type { Scope } from '../scope.ts'
import { Branch } from './branch.ts'
import { isTruthy } from './operators.ts'
import { type Code, evaluate, isSplat, type Operand, type Unit, withoutParentheses } from './unit.ts'

// Each of these restores the match variables when it ends.

export function compileConditional(node: Ast.Conditional, unit: Unit): Code {
  const place = unit.place(node)
  const test = unit.compile(node.test)
  const first = new Branch(unit, node.body, { kind: 'branch', place, branch: 0 })
  const second = new Branch(unit, node.otherwise ?? [], { kind: 'branch', place, branch: 1 })
  const [whenTrue, whenFalse] = node.kind === 'if' ? [first, second] : [second, first]
  return (scope) => {
    const { body } = scope
    const { match } = body
    const value = (isTruthy(test(scope)) ? whenTrue : whenFalse).run(scope)
    body.match = match
    return value
  }
}

export function compileCase(node: Ast.Case, unit: Unit): Code {
  return compileChoice(node, node.options, unit, () => null)
}

export function compileSelector(node: Ast.Selector, unit: Unit): Code {
  const options = node.options.map(({ match, value }) => ({ values: [match], body: [value] }))
  return compileChoice(node, options, unit, (value) => {
    const message = `No matching entry for selector parameter with value '${stringify(value)}'`
    throw new PuppetError('BAD_OPERATION', message, { place: unit.place(node.test) })
  })
}

interface Option {
  readonly pattern: Operand
  readonly spreads: boolean
  readonly branch: Branch
}

function compileChoice(
  node: Ast.Case | Ast.Selector,
  written: readonly Pick<Ast.CaseOption, 'values' | 'body'>[],
  unit: Unit,
  unmatched: (value: Value) => Value,
): Code {
  const place = unit.place(node)
  const test = unit.compile(node.test)
  const options: Option[] = []
  let fallback: Branch | undefined
  for (const [index, { values, body }] of written.entries()) {
    const branch = new Branch(unit, body, { kind: 'branch', place, branch: index })
    for (const value of values) {
      if (withoutParentheses(value).kind === 'default') fallback = branch
      else options.push({ pattern: unit.operand(value), spreads: isSplat(value), branch })
    }
  }
  return (scope) => {
    const { body } = scope
    const { match } = body
    const value = test(scope)
    const branch = choose(options, value, scope) ?? fallback
    const result = branch ? branch.run(scope) : unmatched(value)
    body.match = match
    return result
  }
}

function choose(options: readonly Option[], value: Value, scope: Scope): Branch | undefined {
  const { body } = scope
  for (const { pattern, spreads, branch } of options) {
    const option = evaluate(pattern, scope)
    const isTaken =
      spreads && Array.isArray(option)
        ? option.some((item) => matchesOption(value, item, body))
        : matchesOption(value, option, body)
    if (isTaken) return branch
  }
  return undefined
}
