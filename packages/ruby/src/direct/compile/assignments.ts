import type { Value } from '@pupcat/types'
import { setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { refuseChange } from '../runtime/exception.ts'
import { asModule } from '../runtime/expect.ts'
import { type Frame, NO_JUMP, type Run } from '../runtime/frame.ts'
import { writeGlobal } from '../runtime/globals.ts'
import { RubyObject } from '../runtime/objects.ts'
import { writeShared } from '../runtime/shared-state.ts'
import { CollectionCell, share } from '../runtime/string-cell.ts'
import type { Assignment, NodeOf, Target } from '../syntax/tree.ts'
import { type Compiler, HELD, KEPT, STATEMENT, type Use } from './compiler.ts'
import { classVariableHolder, outerFrame, type Reading, read, readingFor } from './variables.ts'

type Store = (frame: Frame, value: Value) => void

export function compileAssignment({ target, value: node }: Assignment, use: Use, compiler: Compiler): Run {
  const value = compiler.compile(node, HELD | (use & STATEMENT))
  const reading = readingFor(use, compiler)
  if (target.kind === 'local') return new LocalAssignment(value, target.depth, target.slot, reading)
  const store = compileStore(target, compiler)
  return {
    run(frame) {
      const assigned = value.run(frame)
      if (frame.jump === NO_JUMP) store(frame, assigned)
      return read(assigned, reading)
    },
  }
}

class LocalAssignment implements Run {
  constructor(
    private readonly value: Run,
    private readonly depth: number,
    private readonly slot: number,
    private readonly reading: Reading,
  ) {}

  run(frame: Frame): Value {
    const assigned = this.value.run(frame)
    if (frame.jump === NO_JUMP) outerFrame(frame, this.depth).locals[this.slot] = assigned
    return read(assigned, this.reading)
  }
}

export function compileStore(target: Target, compiler: Compiler): Store {
  switch (target.kind) {
    case 'local': {
      const { depth, slot } = target
      return (frame, value) => {
        outerFrame(frame, depth).locals[slot] = value
      }
    }
    case 'instanceVariable':
      return ({ self, world }, value) => {
        if (!(self instanceof RubyObject)) decline('an instance variable of a core value')
        if (world.hasFrozenObjects && world.isFrozen(self)) refuseChange(world, 'object')
        self.setVariable(target.name, value)
      }
    case 'global':
      return (frame, value) => writeGlobal(frame.world, target.name, share(value))
    case 'classVariable':
      return (frame, value) => {
        const holder = classVariableHolder(frame, target.name) ?? frame.nesting.module
        if (holder.definition || holder.kind === 'singleton') decline('a class variable outside a class')
        writeShared(frame.world, target.name)
        holder.classVariables.set(target.name, share(value))
      }
    case 'constant': {
      const owner = target.owner && compiler.compile(target.owner, KEPT)
      return (frame, value) =>
        setConstant(frame.world, owner ? asModule(owner.run(frame)) : frame.nesting.module, target.name, share(value))
    }
    default:
      return compilePattern(target, compiler)
  }
}

function compilePattern(pattern: NodeOf<'pattern', Target>, compiler: Compiler): Store {
  const before = pattern.before.map((target) => compileStore(target, compiler))
  const rest = pattern.rest && compileStore(pattern.rest, compiler)
  const after = pattern.after.map((target) => compileStore(target, compiler))
  return (frame, value) => {
    const whole = value instanceof CollectionCell && Array.isArray(value.content) ? value.content : value
    const items = Array.isArray(whole) ? whole : [whole]
    let next = 0
    for (const store of before) store(frame, items[next++] ?? null)
    if (!rest) return
    const end = Math.max(next, items.length - after.length)
    rest(frame, items.slice(next, end).map(share))
    next = end
    for (const store of after) store(frame, items[next++] ?? null)
  }
}
