import type * as Ast from '../ast.ts'
import type { Findings } from '../findings.ts'
import { namesParent, typeSetMembers } from '../type-set.ts'
import { checkBlock, checkEndsWithEffect } from './effects.ts'
import { aLabel, capitalLabel, illegalExpression, label } from './labels.ts'
import { literalIdentity } from './literal-keys.ts'
import { checkNamedParameters, checkParameters, checkUniqueNames } from './parameters.ts'
import { isTypeReference } from './values.ts'

const DEFINITION_NAME = /^[a-z]\w*(?:::[a-z]\w*)*$/
const ALIAS_NAME = /^[A-Z]\w*(?:::[A-Z]\w*)*$/

// biome-ignore format: a table
const RESERVED_NAMES: ReadonlySet<string> = new Set([
  'any', 'array', 'boolean', 'collection', 'enum', 'float', 'hash', 'init', 'integer', 'numeric', 'object', 'optional',
  'pattern', 'regexp', 'runtime', 'scalar', 'semver', 'semverrange', 'sensitive', 'string', 'struct', 'timespan',
  'timestamp', 'tuple', 'type', 'typeset', 'unit', 'variant',
])

/** Where a definition stands: among the statements of the file, of a class or `apply`, of another block, or elsewhere. */
export type Placement = 'file' | 'class' | 'block' | 'elsewhere'

export const NOT_AT_TOP_LEVEL = 'Classes, definitions, and nodes may only appear at toplevel or inside other classes'

export function checkDefinition(
  findings: Findings,
  node: Ast.Definition | Ast.TypeMapping,
  placement: Placement,
): void {
  checkPlacement(findings, node, placement)
  if ('body' in node) checkBlock(findings, node.body)
  switch (node.kind) {
    case 'class':
    case 'define':
      checkName(findings, node)
      checkClassParameters(findings, node)
      checkEndsWithEffect(findings, node)
      break
    case 'function':
    case 'plan':
      checkName(findings, node)
      checkParameters(findings, node.parameters)
      checkUniqueNames(findings, node.parameters)
      break
    case 'node':
      checkHostNames(findings, node)
      checkEndsWithEffect(findings, node)
      break
    case 'typeAlias':
      checkName(findings, node)
      if (!isTypeReference(node.type))
        findings.error(node.type, illegalExpression(node.type, 'a type reference', aLabel(node)))
      checkMemberParents(findings, node.type)
      break
    case 'typeMapping':
      checkTypeMapping(findings, node)
      break
  }
}

function checkPlacement(findings: Findings, node: Ast.Definition | Ast.TypeMapping, placement: Placement): void {
  if (placement === 'file') return
  if (node.kind === 'function' || node.kind === 'plan' || node.kind === 'typeAlias') {
    const rule = `${capitalLabel(node)} may only appear at toplevel`
    if (placement === 'elsewhere') findings.error(node, NOT_AT_TOP_LEVEL, { hint: `${rule}.` })
    else findings.error(node, rule)
  } else if (placement !== 'class') {
    findings.error(node, NOT_AT_TOP_LEVEL)
  }
}

function checkName(findings: Findings, node: Exclude<Ast.Definition, Ast.NodeDefinition>): void {
  const { name } = node
  const isAlias = node.kind === 'typeAlias'
  if (!(isAlias ? ALIAS_NAME : DEFINITION_NAME).test(name)) {
    const hint = `Each segment starts with ${isAlias ? 'a capital' : 'a lower-case'} letter, and holds only letters, digits and '_'.`
    findings.error(node, `Unacceptable name. The name '${name}' is unacceptable as the name of ${aLabel(node)}`, {
      hint,
    })
  } else if (RESERVED_NAMES.has(name)) {
    findings.error(
      node,
      `The name: '${name}' is already defined by Puppet and can not be used as the name of ${aLabel(node)}.`,
    )
  } else if (name === 'plan') {
    findings.warn(node, "Use of future reserved word: 'plan'")
  }
}

function checkClassParameters(findings: Findings, node: Ast.ClassDefinition | Ast.DefineDefinition): void {
  checkNamedParameters(findings, node.parameters, aLabel(node))
  for (const parameter of node.parameters) {
    const { name, type } = parameter
    if (name === 'name' || name === 'title') {
      findings.error(parameter, `The parameter $${name} redefines a built in parameter in the ${label(node)}`)
    }
    if (node.kind === 'class' && type?.kind === 'access' && literalIdentity(type) === undefined) {
      findings.warn(parameter, `The parameter '$${name}' must be a literal type, not ${aLabel(type)}`)
    }
  }
}

function checkHostNames(findings: Findings, node: Ast.NodeDefinition): void {
  for (const match of node.matches) {
    if (match.kind !== 'string' || !/[^-\w.]/.test(match.value)) continue
    findings.error(
      match,
      `The hostname '${match.value}' contains illegal characters (only letters, digits, '_', '-', and '.' are allowed)`,
    )
  }
}

/** In a TypeSet, `Parent { parent => ... }` names a parent twice. */
function checkMemberParents(findings: Findings, type: Ast.Expression): void {
  for (const { value } of typeSetMembers(type)) {
    if (value.kind !== 'defaults' || !namesParent(value)) continue
    if (value.attributes.some(({ name }) => name === 'parent'))
      findings.warn(value, "The key 'parent' is declared more than once", true)
  }
}

/** `[/pattern/, 'replacement']` */
function isSubstitution(node: Ast.Expression | undefined): boolean {
  return (
    node?.kind === 'array' &&
    node.items.length === 2 &&
    node.items[0]?.kind === 'regexp' &&
    node.items[1]?.kind === 'string'
  )
}

function checkTypeMapping(findings: Findings, node: Ast.TypeMapping): void {
  const { type, mapping } = node
  if (type.kind !== 'access' || type.target.kind !== 'typeName' || type.target.name !== 'Runtime') {
    const hint = 'The name of a type alias takes no parameters.'
    findings.error(node, 'Expressions of type a Type Mapping are not supported in this version of Puppet', { hint })
    return
  }
  // The short form of an Object type is for aliases alone.
  const endsWithBrace = findings.source.text.charAt(node.end - 1) === '}'
  const mapsPattern = type.keys.length === 2 && isSubstitution(type.keys[1])
  if (mapsPattern ? isSubstitution(mapping) : isTypeReference(mapping) && !endsWithBrace) return
  const expected = mapsPattern ? 'a Tuple[Regexp,String]' : 'a Type'
  findings.error(node, `Illegal type mapping. Expected ${expected} on the left side, got A Type Mapping`, {
    hint: `What follows '=' must be ${expected}, and is ${aLabel(mapping)}.`,
  })
}
