import { PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { compileAccess, FixedType } from './access.ts'
import { Arrow } from './arrows.ts'
import { compileAssignment } from './assignment.ts'
import { compileCall, compileMethodCall } from './calls.ts'
import { compileCollector } from './collectors.ts'
import { Choice, Conditional } from './conditionals.ts'
import { compileInterpolation } from './interpolation.ts'
import { compileList } from './list.ts'
import { compileHash, compileHeredoc, Literal, literalValue } from './literals.ts'
import { compileBinary, compileUnary } from './operators.ts'
import { compileDefaults, compileOverride } from './overrides.ts'
import { RenderExpression, RenderText } from './render.ts'
import { Declaration } from './resources.ts'
import type { Code, Unit } from './unit.ts'
import { compileVariable } from './variables.ts'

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
      return compileList(node.items, unit)
    case 'hash':
      return compileHash(node, unit)
    case 'parenthesized':
      return unit.compile(node.inner)
    case 'typeName':
      return new FixedType(node, unit)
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
      return new Conditional(node, unit)
    case 'case':
    case 'selector':
      return new Choice(node, unit)
    case 'resource':
      return new Declaration(node, unit)
    case 'defaults':
      return compileDefaults(node, unit)
    case 'override':
      return compileOverride(node, unit)
    case 'collector':
      return compileCollector(node, unit)
    case 'arrow':
      return new Arrow(node, unit)
    case 'renderText':
      return new RenderText(node.text)
    case 'renderExpression':
      return new RenderExpression(unit.compile(node.value), node, unit)
    case 'apply':
    case 'plan':
      throw new PuppetError('UNSUPPORTED', 'Plans and apply blocks cannot be compiled', { place: unit.place(node) })
    default:
      // What is left are literals, and definitions, which take effect when their file is loaded.
      return new Literal(literalValue(node) ?? null)
  }
}
