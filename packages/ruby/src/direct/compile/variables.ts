import type { Value } from '@pupcat/types'
import { lexicalConstant, memberConstant, missingConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { asModule } from '../runtime/expect.ts'
import type { Frame, Position, Run } from '../runtime/frame.ts'
import { readGlobal } from '../runtime/globals.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { readShared } from '../runtime/shared-state.ts'
import { Cell, peek, share } from '../runtime/string-cell.ts'
import type { Constant, Variable } from '../syntax/tree.ts'
import { type Compiler, IGNORED, isHeld, KEPT, PEEKED, type Use } from './compiler.ts'

/** What a read makes of a variable's content, which may be a cell. */
const AS_IT_IS = -1
export type Reading = typeof AS_IT_IS | typeof PEEKED | typeof KEPT

/** Only code that uses cells takes care to peek no earlier than it must. */
export function readingFor(use: Use, compiler: Compiler): Reading {
  if (isHeld(use) || (use & IGNORED && !(use & KEPT))) return AS_IT_IS
  return use & KEPT || !compiler.usesCells ? KEPT : PEEKED
}

export function read(content: Value, reading: Reading): Value {
  if (typeof content !== 'object' || reading === AS_IT_IS) return content
  return reading === KEPT ? share(content) : peek(content)
}

export function compileVariable(node: Variable, use: Use, compiler: Compiler): Run {
  return node.kind === 'constant' ? new ConstantRead(node, compiler) : compileContent(node, readingFor(use, compiler))
}

/** What a variable holds. */
function compileContent(node: Exclude<Variable, Constant>, reading: Reading): Run {
  if (node.kind === 'local') return new LocalRead(node.depth, node.slot, reading)
  const { kind, name } = node
  if (kind === 'instanceVariable') return new InstanceVariableRead(name, reading)
  if (kind === 'global') return { run: (frame) => read(readGlobal(frame.world, name), reading) }
  return {
    run(frame) {
      const holder = classVariableHolder(frame, name) ?? decline('a class variable that is not set')
      return read(holder.classVariables.get(name) ?? null, reading)
    },
  }
}

class LocalRead implements Run {
  constructor(
    private readonly depth: number,
    private readonly slot: number,
    private readonly reading: Reading,
  ) {}

  run(frame: Frame): Value {
    const content = (this.depth === 0 ? frame : outerFrame(frame, this.depth)).locals[this.slot] ?? null
    return content instanceof Cell ? read(content, this.reading) : content
  }
}

class InstanceVariableRead implements Run {
  constructor(
    private readonly name: string,
    private readonly reading: Reading,
  ) {}

  run({ self }: Frame): Value {
    return self instanceof RubyObject ? read(self.variable(this.name) ?? null, this.reading) : null
  }
}

export function outerFrame(frame: Frame, depth: number): Frame {
  let outer = frame
  for (let level = depth; level > 0; level--) outer = outer.parent ?? outer
  return outer
}

export function classVariableHolder({ nesting, world }: Frame, name: string): RubyModule | undefined {
  readShared(world, name)
  const module = nesting.module.kind === 'singleton' ? nesting.parent?.module : nesting.module
  return module?.search((ancestor) => (ancestor.classVariables.has(name) ? ancestor : undefined))
}

/** It remembers a built-in module, as that is the same for every node. */
class ConstantRead implements Run {
  private readonly owner: Run | null
  private builtin: RubyModule | undefined = undefined
  private builtinOwner: Value = null
  private readonly name: string
  private readonly position: Position

  constructor({ line, owner, name }: Constant, compiler: Compiler) {
    this.owner = owner && compiler.compile(owner, KEPT)
    this.name = name
    this.position = compiler.position(line)
  }

  run(frame: Frame): Value {
    const { world } = frame
    const { owner, name } = this
    const module = owner ? owner.run(frame) : null
    const mayBeHidden = world.constantNames.size > 0 && world.constantNames.has(name)
    if (this.builtin !== undefined && module === this.builtinOwner && !mayBeHidden) return this.builtin
    const value = owner ? memberConstant(world, asModule(module), name) : lexicalConstant(world, frame.nesting, name)
    if (value === undefined) {
      world.position = this.position
      return missingConstant(world, owner ? asModule(module) : undefined, name)
    }
    const isShared = isBuiltin(value) && (module === null || isBuiltin(module)) && !mayBeHidden
    this.builtin = isShared ? value : undefined
    this.builtinOwner = isShared ? module : null
    return value
  }
}

function isBuiltin(value: Value): value is RubyModule {
  return value instanceof RubyModule && value.definition !== undefined
}
