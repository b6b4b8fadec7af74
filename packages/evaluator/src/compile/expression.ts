import { PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { compileAccess, compileTypeName } from './access.ts'
import { compileArrow } from './arrows.ts'
import { compileCall, compileMethodCall } from './calls.ts'
import { compileCollector } from './collectors.ts'
import { compileCase, compileConditional, compileSelector } from './conditionals.ts'
import { compileHash, compileHeredoc, compileInterpolation, literalValue } from './literals.ts'
import { compileBinary, compileUnary } from './operators.ts'
import { compileDefaults, compileOverride } from './overrides.ts'
import { compileRenderExpression, compileRenderText } from './render.ts'
import { compileDeclaration } from './resources.ts'
import type { Code, Unit } from './unit.ts'
import { compileAssignment, compileVariable } from './variables.ts'

export function compileExpression(node: Ast.Expression, unit: Unit): Code {
  switch (node.kind) {
    case 'variable':
      return compileVariable(node, unit)
    case 'assignment':
      return compileAssignment(node, unit)
    case 'interpolation':
      return compileInterpolation(node, unit)
    case 'heredoc':
      return compileHeredoc(node, unit)
    case 'array':
      return unit.list(node.items)
    case 'hash':
      return compileHash(node, unit)
    case 'parenthesized':
      return unit.compile(node.inner)
    case 'typeName':
      return compileTypeName(node, unit)
    case 'access':
      return compileAccess(node, unit)
    case 'unary':
      return compileUnary(node, unit)
    case 'binary':
      return compileBinary(node, unit)
    case 'call':
      return compileCall(node, unit)
    case 'methodCall':
      return compileMethodCall(node, unit)
    case 'if':
    case 'unless':
      return compileConditional(node, unit)
    case 'case':
      return compileCase(node, unit)
    case 'selector':
      return compileSelector(node, unit)
    case 'resource':
      return compileDeclaration(node, unit)
    case 'defaults':
      return compileDefaults(node, unit)
    case 'override':
      return compileOverride(node, unit)
    case 'collector':
      return compileCollector(node, unit)
    case 'arrow':
      return compileArrow(node, unit)
    case 'renderText':
      return compileRenderText(node)
    case 'renderExpression':
      return compileRenderExpression(node, unit)
    case 'apply':
    case 'plan':
      throw new PuppetError('UNSUPPORTED', 'Plans and apply blocks cannot be compiled', { place: unit.place(node) })
    default: {
      // What is left are literals, and definitions, which take effect when their file is loaded.
      const value = literalValue(node) ?? null
      return () => value
    }
  }
}
