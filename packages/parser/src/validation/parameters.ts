import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { forEachChild } from '../walk.ts'

const PARAMETER_NAME = /^[a-z_]\w*$/

type Parameters = readonly Ast.Parameter[]

/** The rules for every list of parameters. */
export function checkParameters(findings: Findings, parameters: Parameters): void {
  for (const parameter of parameters) {
    const { name } = parameter
    if (!PARAMETER_NAME.test(name)) {
      if (/^(?:0x)?\d+$/.test(name)) {
        const clash = `The numeric parameter name '$${name}' cannot be used (clashes with numeric match result variables)`
        findings.error(parameter, clash)
      }
      const message = `Illegal parameter name. The given name '${name}' does not conform to the naming rule /^[a-z_]\\w*$/`
      findings.error(parameter, message)
    }
    if (parameter.default) checkNoAssignment(findings, parameter.default)
  }
}

/** A default may assign only inside a lambda, which has a scope of its own. */
function checkNoAssignment(findings: Findings, node: Ast.Expression): void {
  if (node.kind === 'assignment') {
    findings.error(node, 'Assignment not allowed here')
    return
  }
  const outsideLambda =
    (node.kind === 'call' || node.kind === 'methodCall') && node.lambda ? { ...node, lambda: null } : node
  forEachChild(outsideLambda, (child) => checkNoAssignment(findings, child))
}

export function checkUniqueNames(findings: Findings, parameters: Parameters): void {
  const seen = new Map<string, Ast.Parameter>()
  for (const parameter of parameters) {
    const first = seen.get(parameter.name)
    if (first)
      findings.duplicate(
        parameter,
        first,
        `The parameter '${parameter.name}' is declared more than once in the parameter list`,
      )
    else seen.set(parameter.name, parameter)
  }
}

/** The rules for parameters that are given by name. `owner` is a label with its article. */
export function checkNamedParameters(findings: Findings, parameters: Parameters, owner: string): void {
  checkParameters(findings, parameters)
  checkUniqueNames(findings, parameters)
  for (const parameter of parameters) {
    if (parameter.rest)
      findings.error(parameter, `Parameter $${parameter.name} has 'captures rest' - not supported in ${owner}`)
  }
}

export function checkLambdaParameters(findings: Findings, parameters: Parameters): void {
  checkParameters(findings, parameters)
  for (const parameter of parameters.slice(0, -1)) {
    if (parameter.rest) findings.error(parameter, `Parameter $${parameter.name} is not last, and has 'captures rest'`)
  }
}
