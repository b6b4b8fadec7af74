import { PFloat, PHash, type Value } from '@pupcat/types'
import { newRange } from '../core/range.ts'
import { lookupClassOf } from '../runtime/classes.ts'
import { asArray, asHash } from '../runtime/expect.ts'
import type { Frame, Run } from '../runtime/frame.ts'
import { EngineValue, symbol, Wrapper } from '../runtime/objects.ts'
import { findMethod, respondsTo, send } from '../runtime/send.ts'
import { StringCell } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import type { Node, NodeOf } from '../syntax/tree.ts'
import { type Compiler, KEPT, PEEKED } from './compiler.ts'
import { evaluate } from './operand.ts'

export interface Binding {
  readonly frame: Frame
  readonly names: string[][]
}

/** Undefined for a node that is not the same value each time. */
export function literalValue(node: Node): Value | undefined {
  switch (node[0]) {
    case 'value':
    case 'string':
      return node[1]
    case 'float':
      return new PFloat(Number(node[1]))
    case 'bigint':
      return BigInt(node[1])
    case 'symbol':
      return symbol(node[1])
    default:
      return undefined
  }
}

export function compileLiteral(node: Node, compiler: Compiler): Run | undefined {
  const literal = literalValue(node)
  if (literal !== undefined) return constant(literal)
  switch (node[0]) {
    case 'file':
      return constant(compiler.source.file ?? '(erb)')
    case 'self':
      return selfOf
    case 'root':
      return (frame) => frame.world.library.resolve('Object')
    case 'lastMatch':
      return (frame) => frame.home.match
    case 'binding':
      return (frame) => new Wrapper<Binding>('Binding', { frame, names: node[1] })
    case 'interpolation':
      return compileInterpolation(node[1], compiler)
    case 'regexp':
      return compileRegexp(node, compiler)
    case 'array':
      return compileList(node[1], compiler)
    case 'hash':
    case 'keywords':
      return compileHash(node[1], compiler)
    case 'range': {
      const from = compiler.compile(node[1], KEPT)
      const to = compiler.compile(node[2], KEPT)
      return (frame) => newRange(frame, from(frame), to(frame), node[3])
    }
    case 'own': {
      const make = compiler.compile(node[1], KEPT)
      return (frame) => {
        const value = make(frame)
        return typeof value === 'string' ? new StringCell(value, false) : value
      }
    }
    default:
      return undefined
  }
}

function selfOf(frame: Frame): Value {
  return frame.self
}

function constant(value: Value): Run {
  return () => value
}

function compileInterpolation(nodes: readonly Node[], compiler: Compiler): (frame: Frame) => string {
  const parts = nodes.map((part) => compiler.operand(part, PEEKED))
  return (frame) => {
    let text = ''
    for (const part of parts) text += toText(frame, evaluate(part, frame))
    return text
  }
}

function compileRegexp([, parts, flags]: NodeOf<'regexp'>, compiler: Compiler): Run {
  const source = compileInterpolation(parts, compiler)
  const build: Run = (frame) => frame.world.library.regexp(source(frame), flags)
  if (parts.some(([kind]) => kind !== 'value')) return build
  let regexp: Value = null
  return (frame) => {
    regexp ??= build(frame)
    return regexp
  }
}

/** The items of an array, or the arguments of a call. */
export function compileList(nodes: readonly Node[], compiler: Compiler): (frame: Frame) => Value[] {
  if (nodes.every(([kind]) => kind !== 'splat')) {
    const operands = nodes.map((node) => compiler.operand(node, KEPT))
    return (frame) => {
      const values: Value[] = []
      for (const operand of operands) values.push(evaluate(operand, frame))
      return values
    }
  }
  const items = nodes.map((node) => ({
    isSplat: node[0] === 'splat',
    run: compiler.compile(node[0] === 'splat' ? node[1] : node, KEPT),
  }))
  return (frame) => {
    const values: Value[] = []
    for (const { isSplat, run } of items) {
      if (!isSplat) values.push(run(frame))
      else for (const item of splat(frame, run(frame))) values.push(item)
    }
    return values
  }
}

/** `*value` and `Array(value)`. */
export function splat(frame: Frame, value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (value === null) return []
  if (typeof value !== 'object') return [value]
  const { world } = frame
  const isOpaque = value instanceof EngineValue
  const converts = isOpaque
    ? respondsTo(world, value, 'to_a', true)
    : findMethod(world, lookupClassOf(world, value), 'to_a')
  return converts ? asArray(send(frame, value, 'to_a')) : [value]
}

function compileHash(nodes: NodeOf<'hash'>[1], compiler: Compiler): Run {
  const entries = nodes.map(([key, value]) => ({
    key: key && compiler.compile(key, PEEKED),
    value: compiler.compile(value, KEPT),
  }))
  return (frame) => {
    const hash = new PHash()
    for (const { key, value } of entries) {
      if (key) hash.set(key(frame), value(frame))
      else for (const [name, item] of asHash(value(frame)).entries()) hash.set(name, item)
    }
    return hash
  }
}
