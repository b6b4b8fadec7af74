import type { Source } from '@pupcat/diagnostics'
import { decline } from '../runtime/decline.ts'
import type { Position, Run } from '../runtime/frame.ts'
import type { Node } from '../syntax/tree.ts'
import { compileAssignment } from './assignments.ts'
import { compileCall, compileSuper, compileYield } from './calls.ts'
import { compileCellLiteral } from './cell-literals.ts'
import { compileJump, compileWhile, If, Logic, Sequence } from './control.ts'
import { compileDefined } from './defined.ts'
import { compileDef, compileModule, compileSingleton } from './definitions.ts'
import { compileLiteral } from './literals.ts'
import { compileEnsure, compileRescue } from './rescue.ts'
import { compileVariable } from './variables.ts'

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
/** The value is kept by code that knows about cells, so it may be one. It includes `KEPT`. */
export const HELD: Use = 8 | KEPT

/** As `HELD`, where nothing would change a new string, so that it needs no cell. */
export const BORROWED: Use = 16 | HELD

export function makesCells(use: Use): boolean {
  return (use & BORROWED) === HELD
}

export function isHeld(use: Use): boolean {
  return (use & HELD) === HELD
}

/** Turns the nodes of one source into code that runs. */
export class Compiler {
  /** `usesCells` is for a file that changes strings in place: it puts the new ones in cells. */
  constructor(
    readonly source: Source,
    readonly usesCells: boolean,
  ) {}

  position(line: number): Position {
    return { source: this.source, line }
  }

  compile(node: Node, use: Use): Run {
    switch (node.kind) {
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
        return compileYield(node, use, this)
      case 'super':
        return compileSuper(node, this)
      case 'sequence':
        return new Sequence(node.items, use, this)
      case 'and':
      case 'or':
        return new Logic(node, use, this)
      case 'if':
        return new If(node, use, this)
      case 'while':
        return compileWhile(node, use, this)
      case 'return':
      case 'next':
      case 'break':
      case 'nextIteration':
      case 'leaveLoop':
      case 'retry':
        return compileJump(node, use, this)
      case 'rescue':
        return compileRescue(node, use, this)
      case 'ensure':
        return compileEnsure(node, use, this)
      case 'defined':
        return compileDefined(node.operand, this)
      case 'def':
        return compileDef(node, this)
      case 'class':
      case 'module':
        return compileModule(node, this)
      case 'singleton':
        return compileSingleton(node, this)
      case 'unsupported':
        return this.unsupported(node.line, node.what)
      default:
        return (
          compileCellLiteral(node, use, this) ??
          compileLiteral(node, this) ?? { run: () => decline(`a misplaced ${node.kind}`) }
        )
    }
  }

  private unsupported(line: number, what: string): Run {
    const position = this.position(line)
    return {
      run({ world }) {
        world.position = position
        return decline(what)
      },
    }
  }
}
