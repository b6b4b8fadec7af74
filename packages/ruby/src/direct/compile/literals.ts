import { PFloat, PHash, type Value } from '@pupcat/types'
import { newRange } from '../core/range.ts'
import { lastMatch } from '../core/regexp.ts'
import { lookupClassOf } from '../runtime/classes.ts'
import { asArray, asHash } from '../runtime/expect.ts'
import type { Frame, Run } from '../runtime/frame.ts'
import { EngineValue, symbol, Wrapper } from '../runtime/objects.ts'
import { findMethod, respondsTo, send } from '../runtime/send.ts'
import { CollectionCell, StringCell } from '../runtime/string-cell.ts'
import { toText } from '../runtime/text.ts'
import type { HashEntry, Node, NodeOf } from '../syntax/tree.ts'
import { type Compiler, KEPT, type Use } from './compiler.ts'

export interface Binding {
  readonly frame: Frame
  readonly names: string[][]
}

class Literal implements Run {
  constructor(private readonly value: Value) {}

  run(): Value {
    return this.value
  }
}

export const NIL: Run = new Literal(null)
const SELF: Run = { run: (frame) => frame.self }

/** Undefined for a node that is not the same value each time. */
export function literalValue(node: Node): Value | undefined {
  switch (node.kind) {
    case 'value':
      return node.value
    case 'string':
      return node.text
    case 'float':
      return new PFloat(Number(node.text))
    case 'bigint':
      return BigInt(node.text)
    case 'symbol':
      return symbol(node.text)
    default:
      return undefined
  }
}

export function compileLiteral(node: Node, compiler: Compiler): Run | undefined {
  const literal = literalValue(node)
  if (literal !== undefined) return literal === null ? NIL : new Literal(literal)
  switch (node.kind) {
    case 'file':
      return new Literal(compiler.source.file ?? '(erb)')
    case 'self':
      return SELF
    case 'root':
      return { run: (frame) => frame.world.library.resolve('Object') }
    case 'lastMatch':
      return { run: lastMatch }
    case 'binding':
      return { run: (frame) => new Wrapper<Binding>('Binding', { frame, names: node.scopes }) }
    case 'interpolation':
      return new Interpolation(node.items, compiler)
    case 'regexp':
      return compileRegexp(node, compiler)
    case 'array':
      return compileList(node.items, compiler)
    case 'hash':
    case 'keywords':
      return compileHash(node.entries, compiler)
    case 'range': {
      const from = compiler.compile(node.from, KEPT)
      const to = compiler.compile(node.to, KEPT)
      return { run: (frame) => newRange(frame, from.run(frame), to.run(frame), node.excludesEnd) }
    }
    default:
      return undefined
  }
}

class Interpolation implements Run<string> {
  private readonly parts: readonly Run[]

  constructor(nodes: readonly Node[], compiler: Compiler) {
    this.parts = nodes.map((part) => compiler.compile(part, KEPT))
  }

  run(frame: Frame): string {
    const { parts } = this
    let text = ''
    for (let index = 0; index < parts.length; index++) text += toText(frame, (parts[index] as Run).run(frame))
    return text
  }
}

function compileRegexp({ parts, flags }: NodeOf<'regexp'>, compiler: Compiler): Run {
  const source = new Interpolation(parts, compiler)
  const build: Run = { run: (frame) => frame.world.library.regexp(source.run(frame), flags) }
  if (parts.some(({ kind }) => kind !== 'value')) return build
  let regexp: Value = null
  return {
    run(frame) {
      regexp ??= build.run(frame)
      return regexp
    },
  }
}

/** The items of an array, or the arguments of a call. */
export function compileList(nodes: readonly Node[], compiler: Compiler, use: Use = KEPT): Run<Value[]> {
  const items = nodes.map((node) => compiler.compile(node.kind === 'splat' ? node.operand : node, use))
  if (nodes.every(({ kind }) => kind !== 'splat')) return new List(items)
  const spreads = nodes.map(({ kind }) => kind === 'splat')
  return {
    run(frame) {
      const values: Value[] = []
      let index = 0
      for (const item of items) {
        if (!spreads[index++]) values.push(item.run(frame))
        else for (const part of splat(frame, item.run(frame))) values.push(part)
      }
      return values
    },
  }
}

class List implements Run<Value[]> {
  constructor(private readonly items: readonly Run[]) {}

  run(frame: Frame): Value[] {
    const { items } = this
    const first = items[0]
    if (first === undefined) return []
    if (items.length === 1) return [first.run(frame)]
    const values: Value[] = []
    for (const item of items) values.push(item.run(frame))
    return values
  }
}

/** `*value` and `Array(value)`. */
export function splat(frame: Frame, value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (value instanceof StringCell) return [value]
  if (value instanceof CollectionCell) return splat(frame, Array.isArray(value.content) ? value.content : value.share())
  if (value === null) return []
  if (typeof value !== 'object') return [value]
  const { world } = frame
  const isOpaque = value instanceof EngineValue
  const converts = isOpaque
    ? respondsTo(world, value, 'to_a', true)
    : findMethod(world, lookupClassOf(world, value), 'to_a')
  return converts ? asArray(send(frame, value, 'to_a')) : [value]
}

export function compileHash(nodes: readonly HashEntry[], compiler: Compiler, use: Use = KEPT): Run<PHash> {
  const entries = nodes.map(({ key, value }) => ({
    key: key && compiler.compile(key, KEPT),
    value: compiler.compile(value, key ? use : KEPT),
  }))
  return {
    run(frame) {
      const hash = new PHash()
      for (const { key, value } of entries) {
        if (key) hash.set(key.run(frame), value.run(frame))
        else for (const [name, item] of asHash(value.run(frame)).entries()) hash.set(name, item)
      }
      return hash
    },
  }
}
