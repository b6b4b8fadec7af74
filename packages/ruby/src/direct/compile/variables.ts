import type { Value } from '@pupcat/types'
import { lexicalConstant, memberConstant, setConstant } from '../runtime/constants.ts'
import { decline } from '../runtime/decline.ts'
import { asModule } from '../runtime/expect.ts'
import { type Frame, NO_JUMP, type Run } from '../runtime/frame.ts'
import { readGlobal, writeGlobal } from '../runtime/globals.ts'
import { RubyModule } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { peek, share } from '../runtime/string-cell.ts'
import type { Assignment, Constant, Local, NodeOf, Target, Variable } from '../syntax/tree.ts'
import { type Compiler, KEPT, STATEMENT, type Use } from './compiler.ts'

type Store = (frame: Frame, value: Value) => void

export function compileVariable(node: Variable, use: Use, compiler: Compiler): Run {
  if (node[0] === 'constant') return compileConstant(node, compiler)
  if (node[0] === 'local') {
    const [, depth, slot] = node
    if (use & KEPT) return (frame) => share(outerFrame(frame, depth).locals[slot] ?? null)
    return (frame) => peek(outerFrame(frame, depth).locals[slot] ?? null)
  }
  if (node[0] === 'instanceVariable') {
    const name = node[1]
    if (use & KEPT) return ({ self }) => share(instanceVariable(self, name))
    return ({ self }) => peek(instanceVariable(self, name))
  }
  const content = compileContent(node)
  return use & KEPT ? (frame) => share(content(frame)) : (frame) => peek(content(frame))
}

/** What a variable holds, which may be a `StringCell`. */
export function compileContent(node: Exclude<Variable, Constant>): Run {
  if (node[0] === 'local') {
    const [, depth, slot] = node
    if (depth === 0) return (frame) => frame.locals[slot] ?? null
    return (frame) => outerFrame(frame, depth).locals[slot] ?? null
  }
  const [kind, name] = node
  if (kind === 'instanceVariable') return ({ self }) => instanceVariable(self, name)
  if (kind === 'global') return (frame) => readGlobal(frame.world, name)
  return (frame) => {
    const holder = classVariableHolder(frame, name) ?? decline('a class variable that is not set')
    return holder.classVariables.get(name) ?? null
  }
}

function instanceVariable(self: Value, name: string): Value {
  return self instanceof RubyObject ? (self.variable(name) ?? null) : null
}

export function outerFrame(frame: Frame, depth: Local[1]): Frame {
  let outer = frame
  for (let level = depth; level > 0; level--) outer = outer.parent ?? outer
  return outer
}

export function classVariableHolder({ nesting }: Frame, name: string): RubyModule | undefined {
  const module = nesting.module.kind === 'singleton' ? nesting.parent?.module : nesting.module
  return module?.search((ancestor) => (ancestor.classVariables.has(name) ? ancestor : undefined))
}

function compileConstant([, line, ownerNode, name]: Constant, compiler: Compiler): Run {
  const site = compiler.site(line)
  const owner = ownerNode && compiler.compile(ownerNode, KEPT)
  let builtin: RubyModule | undefined
  let builtinOwner: Value = null
  return (frame) => {
    const { world } = frame
    const module = owner ? owner(frame) : null
    if (builtin && module === builtinOwner && !world.constantNames.has(name)) return builtin
    const value = owner ? memberConstant(world, asModule(module), name) : lexicalConstant(world, frame.nesting, name)
    if (value === undefined) {
      world.site = site
      return decline(`the constant ${owner ? `${asModule(module).name}::` : ''}${name}`)
    }
    const isShared = isBuiltin(value) && (module === null || isBuiltin(module)) && !world.constantNames.has(name)
    builtin = isShared ? value : undefined
    builtinOwner = isShared ? module : null
    return value
  }
}

function isBuiltin(value: Value): value is RubyModule {
  return value instanceof RubyModule && value.definition !== undefined
}

export function compileAssignment([, target, node]: Assignment, use: Use, compiler: Compiler): Run {
  const value = compiler.compile(node, KEPT | (use & STATEMENT))
  const read = use & KEPT ? share : peek
  if (target[0] === 'local') {
    const [, depth, slot] = target
    return (frame) => {
      const assigned = value(frame)
      if (frame.jump === NO_JUMP) outerFrame(frame, depth).locals[slot] = assigned
      return read(assigned)
    }
  }
  const store = compileStore(target, compiler)
  return (frame) => {
    const assigned = value(frame)
    if (frame.jump === NO_JUMP) store(frame, assigned)
    return read(assigned)
  }
}

export function compileStore(target: Target, compiler: Compiler): Store {
  switch (target[0]) {
    case 'local': {
      const [, depth, slot] = target
      return (frame, value) => {
        outerFrame(frame, depth).locals[slot] = value
      }
    }
    case 'instanceVariable':
      return ({ self, world }, value) => {
        if (!(self instanceof RubyObject)) decline('an instance variable of a core value')
        if (world.hasFrozenObjects && world.isFrozen(self)) decline('a change to a frozen object')
        self.setVariable(target[1], value)
      }
    case 'global':
      return (frame, value) => writeGlobal(frame.world, target[1], value)
    case 'classVariable':
      return (frame, value) => {
        const holder = classVariableHolder(frame, target[1]) ?? frame.nesting.module
        if (holder.definition || holder.kind === 'singleton') decline('a class variable outside a class')
        holder.classVariables.set(target[1], value)
      }
    case 'constant': {
      const owner = target[2] && compiler.compile(target[2], KEPT)
      return (frame, value) =>
        setConstant(frame.world, owner ? asModule(owner(frame)) : frame.nesting.module, target[3], value)
    }
    default:
      return compilePattern(target, compiler)
  }
}

function compilePattern([, beforeNodes, restNode, afterNodes]: NodeOf<'pattern', Target>, compiler: Compiler): Store {
  const before = beforeNodes.map((target) => compileStore(target, compiler))
  const rest = restNode && compileStore(restNode, compiler)
  const after = afterNodes.map((target) => compileStore(target, compiler))
  return (frame, value) => {
    const items = Array.isArray(value) ? value : [value]
    let next = 0
    for (const store of before) store(frame, items[next++] ?? null)
    if (!rest) return
    const end = Math.max(next, items.length - after.length)
    rest(frame, items.slice(next, end))
    next = end
    for (const store of after) store(frame, items[next++] ?? null)
  }
}
