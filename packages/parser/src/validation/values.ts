import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { aLabel, capitalLabel, illegalExpression, label } from './labels.ts'

const VARIABLE_NAME = /^(?:(?:::)?(?:[a-z]\w*::)*[a-z_]\w*|0|[1-9]\d*)$/
const MATCH_VARIABLE = /^(?:0|[1-9]\d*)$/
const LARGEST_INTEGER = 2n ** 63n - 1n

export function isDefinition(node: Ast.Expression): node is Ast.Definition | Ast.TypeMapping {
  const { kind } = node
  return (
    kind === 'class' ||
    kind === 'define' ||
    kind === 'node' ||
    kind === 'function' ||
    kind === 'plan' ||
    kind === 'typeAlias' ||
    kind === 'typeMapping'
  )
}

/** Collectors and definitions yield no value. */
export function checkIsValue(findings: Findings, node: Ast.Expression): void {
  const { kind } = node
  if (kind === 'variable' || kind === 'string') return
  if (kind === 'collector' || isDefinition(node)) {
    findings.error(node, `Invalid use of expression. ${capitalLabel(node)} does not produce a value`)
  }
}

export function checkVariable(findings: Findings, node: Ast.Variable): void {
  const { name } = node
  if (VARIABLE_NAME.test(name)) return
  if (/^\d/.test(name)) {
    findings.error(
      node,
      `Illegal numeric variable name, The given name '${name}' must be a decimal value if it starts with a digit 0-9`,
    )
  } else {
    const hint = "A name starts with a lower-case letter or '_', and holds only letters, digits and '_'."
    const rule = String.raw`/^((::)?[a-z]\w*)*((::)?[a-z_]\w*)$/`
    findings.error(
      node,
      `Illegal variable name, The given name '${name}' does not conform to the naming rule ${rule}`,
      {
        hint,
      },
    )
  }
}

export function checkInteger(findings: Findings, node: Ast.IntegerLiteral): void {
  if (typeof node.value === 'number' || BigInt(node.value) <= LARGEST_INTEGER) return
  const hex = BigInt(node.value).toString(16)
  findings.error(node, `A Literal Integer resulted in a value outside of Puppet Integer max range, got '+0x${hex}'`, {
    hint: `The largest Integer is ${LARGEST_INTEGER}.`,
  })
}

export function checkAssignable(findings: Findings, target: Ast.Expression): void {
  if (target.kind === 'variable') {
    const { name } = target
    if (name.includes('::')) {
      findings.error(target, `Illegal attempt to assign to '${name}'. Cannot assign to variables in other namespaces`)
    } else if (MATCH_VARIABLE.test(name)) {
      findings.error(
        target,
        `Illegal attempt to assign to the numeric match result variable '$${name}'. Numeric variables are not assignable`,
      )
    }
  } else if (target.kind === 'array') {
    for (const item of target.items) checkAssignable(findings, item)
  } else if (target.kind === 'access') {
    const hint = "Values never change. Make a new one: $new = $old + { 'key' => $value }."
    findings.error(target, 'Illegal attempt to assign via [index/key]. Not an assignable reference', { hint })
  } else {
    const hint = target.kind === 'word' ? `A variable starts with '$': $${target.value}.` : undefined
    findings.error(target, `Illegal attempt to assign to '${aLabel(target)}'. Not an assignable reference`, { hint })
  }
}

export function isTypeReference(node: Ast.Expression): boolean {
  return (node.kind === 'access' ? node.target : node).kind === 'typeName'
}

export function checkCallee(findings: Findings, call: Ast.Call): void {
  const { callee } = call
  if (callee.kind === 'word' && callee.value === 'import') {
    // Puppet fails only when it evaluates the call.
    findings.warn(call, "Use of 'import' has been discontinued: put the code in a module, or in the manifests folder")
  }
  if (callee.kind === 'word' || isTypeReference(callee)) return
  if (callee.kind === 'renderText') {
    findings.error(
      call,
      "Ambiguous EPP parameter expression. Probably missing '<%-' before parameters to remove leading whitespace",
    )
  } else {
    findings.error(callee, illegalExpression(callee, 'function name', 'a Function Call'))
  }
}

/** `matches` are all that the options of a case or selector match against. */
export function checkMatches(
  findings: Findings,
  node: Ast.Case | Ast.Selector,
  matches: readonly Ast.Expression[],
): void {
  checkIsValue(findings, node.test)
  let firstDefault: Ast.Expression | undefined
  for (const match of matches) {
    checkIsValue(findings, match)
    if (match.kind !== 'default') continue
    if (firstDefault)
      findings.duplicate(match, firstDefault, `This ${label(node)} already has a 'default' entry - this is a duplicate`)
    firstDefault ??= match
  }
}
