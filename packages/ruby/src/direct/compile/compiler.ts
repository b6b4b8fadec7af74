import type { Source } from '@pupcat/diagnostics'
import { decline } from '../runtime/decline.ts'
import type { Run, Site } from '../runtime/frame.ts'
import type { Node } from '../syntax/tree.ts'
import { compileCall, compileSuper, compileYield } from './calls.ts'
import { compileIf, compileJump, compileLogic, compileSequence, compileWhile } from './control.ts'
import { compileDefined } from './defined.ts'
import { compileDef, compileModule, compileSingleton } from './definitions.ts'
import { compileLiteral, literalValue } from './literals.ts'
import type { Operand } from './operand.ts'
import { compileEnsure, compileRescue } from './rescue.ts'
import { compileAssignment, compileVariable } from './variables.ts'

/** How a node's value is used: a sum of these. */
export type Use = number
/** The value is looked at and dropped. */
export const PEEKED = 0
/** A reference to the value may outlive the expression. */
export const KEPT = 1
/** Every node between this and its body checks `frame.jump`. */
export const STATEMENT = 2
/** Nothing looks at the value. */
export const IGNORED = 4

/** Turns the nodes of one source into closures. */
export class Compiler {
  constructor(readonly source: Source) {}

  site(line: number): Site {
    return { source: this.source, line }
  }

  operand(node: Node, use: Use): Operand {
    const literal = literalValue(node)
    return literal === undefined ? this.compile(node, use) : literal
  }

  compile(node: Node, use: Use): Run {
    switch (node[0]) {
      case 'local':
      case 'instanceVariable':
      case 'classVariable':
      case 'global':
      case 'constant':
        return compileVariable(node, use, this)
      case 'assign':
        return compileAssignment(node, use, this)
      case 'call':
        return compileCall(node, use, this)
      case 'yield':
        return compileYield(node, this)
      case 'super':
        return compileSuper(node, this)
      case 'sequence':
        return compileSequence(node[1], use, this)
      case 'and':
      case 'or':
        return compileLogic(node, use, this)
      case 'if':
        return compileIf(node, use, this)
      case 'while':
        return compileWhile(node, use, this)
      case 'return':
      case 'next':
      case 'break':
      case 'nextIteration':
      case 'leaveLoop':
        return compileJump(node, use, this)
      case 'rescue':
        return compileRescue(node, use, this)
      case 'ensure':
        return compileEnsure(node, use, this)
      case 'defined':
        return compileDefined(node[1], this)
      case 'def':
        return compileDef(node, this)
      case 'class':
      case 'module':
        return compileModule(node, this)
      case 'singleton':
        return compileSingleton(node, this)
      case 'unsupported':
        return this.unsupported(node[1], node[2])
      default:
        return compileLiteral(node, this) ?? (() => decline(`a misplaced ${node[0]}`))
    }
  }

  private unsupported(line: number, what: string): Run {
    const site = this.site(line)
    return ({ world }) => {
      world.site = site
      return decline(what)
    }
  }
}
