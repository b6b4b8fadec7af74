import { PHash, type Value } from '@pupcat/types'
import { HashWithDefault } from '../core/hash.ts'
import { lookupClassOf } from '../runtime/classes.ts'
import { Enumerator } from '../runtime/enumerator.ts'
import { asName } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import { RubyModule } from '../runtime/module.ts'
import { EngineValue, RubyObject } from '../runtime/objects.ts'
import { NativeProc, type Proc } from '../runtime/proc.ts'
import { findMethod, isPrivate, SymbolProc } from '../runtime/send.ts'
import { asItem, Cell, CollectionCell, cellOf, peek, StringCell, share } from '../runtime/string-cell.ts'
import type { World } from '../runtime/world.ts'
import { binaryBuffer, isEmptyBinary } from '../stdlib/binary-buffer.ts'
import { type Call, call } from '../syntax/tree.ts'
import type { CallSite } from './call-site.ts'
import { siteOf } from './calls.ts'
import { givesNewStrings, handlingOf, KEEPS_STRINGS, onlyReads, stores, YIELDS_NEW_STRINGS } from './cell-rules.ts'
import { Closure, DefinedMethod } from './closure.ts'
import { type Compiler, HELD, IGNORED, isHeld, makesCells, type Use } from './compiler.ts'
import { type Reading, read, readingFor } from './variables.ts'

/** A place that calls a method with operands that may be cells. It takes out of them what the method cannot hold. */
export class CellSite {
  readonly plain: CallSite
  private readonly name: string
  private readonly reading: Reading
  private readonly makesCells: boolean
  private readonly yieldsNew: boolean
  private readonly isFold: boolean
  /** It has no block, and at most two arguments, of which none is spread or named. */
  private readonly isSimple: boolean

  constructor(
    private readonly node: Call,
    private readonly use: Use,
    private readonly compiler: Compiler,
  ) {
    this.plain = siteOf(node, compiler)
    this.name = node.name
    this.reading = readingFor(use, compiler)
    this.makesCells = makesCells(use)
    this.yieldsNew = YIELDS_NEW_STRINGS.test(this.name)
    this.isFold = FOLDS.test(this.name)
    this.isSimple =
      !node.block && node.args.length <= 2 && node.args.every(({ kind }) => kind !== 'splat' && kind !== 'keywords')
  }

  /** `send`, for no block and at most two arguments. */
  sendPlain(frame: Frame, self: Value, a?: Value, b?: Value): Value {
    const hasNoCell = !this.makesCells && !mayTakeCells(self) && !isCell(a) && !isCell(b)
    if (hasNoCell) return this.plain.sendPlain(frame, self, a, b)
    return this.send(frame, self, a === undefined ? [] : b === undefined ? [a] : [a, b], undefined)
  }

  send(frame: Frame, self: Value, args: Value[], block: Proc | undefined): Value {
    const lends = block !== undefined && (this.yieldsNew || this.makesCells)
    if (lends || mayTakeCells(self) || args.some(isCell)) {
      return read(this.dispatch(frame, self, args, block), this.reading)
    }
    const result = this.call(frame, self, args, block)
    return this.makesCells ? this.resultOf(frame.world, self, self, result, undefined) : result
  }

  private call(frame: Frame, self: Value, args: Value[], block: Proc | undefined): Value {
    const { plain } = this
    return this.isSimple ? plain.sendPlain(frame, self, args[0], args[1]) : plain.send(frame, self, args, block)
  }

  private dispatch(frame: Frame, self: Value, args: Value[], block: Proc | undefined): Value {
    const { world } = frame
    const { name, plain } = this
    world.position = plain
    const bare = self instanceof CollectionCell ? self.content : peek(self)
    const module = lookupClassOf(world, bare)
    const method = findMethod(world, module, name)
    if (method instanceof DefinedMethod && (plain.isOnSelf || !isPrivate(module, method))) {
      return method.invoke(frame, share(self), args, block, true)
    }
    if (method && !method.owner.definition) return plain.send(frame, share(self), args.map(share), block)
    if (name === 'send' && self instanceof RubyObject && args.length > 0) {
      const target = findMethod(world, module, asName(peek(args[0] ?? null)))
      if (target instanceof DefinedMethod) return target.invoke(frame, self, args.slice(1), block, true)
    }
    if (self instanceof Closure && name === 'call' && !block) return self.callForCell(args.map(asItem))
    if (self instanceof Cell && name === 'tap' && args.length === 0 && takes(block) === 1) {
      block?.yield1(self)
      return self
    }
    const lent = block && this.lend(frame, bare, args, block)
    const handling = this.handling(self, args, block)
    const operands = args.map((arg, position) => {
      if (!(arg instanceof Cell) || this.folds(args, block)) return arg
      if (handling && stores(name, position)) return asItem(arg)
      return onlyReads(bare, name, position) ? peek(arg) : share(arg)
    })
    if (self instanceof StringCell && world.library.resolve('StringCell').findMethod(name)) {
      const result = this.call(frame, self, operands, lent)
      return name === 'slice!' ? cellOf(result) : result
    }
    const compute = handling && name === '[]' && bare instanceof HashWithDefault ? bare.compute : undefined
    if (compute && bare instanceof PHash && operands.length === 1 && !bare.has(operands[0] ?? null)) {
      if (compute instanceof Closure && compute.plainCount === 2) return compute.callForCell([self, ...operands])
      share(self)
    }
    if (!handling && (self instanceof CollectionCell || KEEPS_STRINGS.test(name))) share(self)
    const result = this.call(frame, bare, operands, lent)
    if (handling && result === bare) return self
    if (Array.isArray(result) && (handling === 'filters' || this.collects(bare, block)))
      return new CollectionCell(result)
    return this.resultOf(world, self, bare, result, block)
  }

  private handling(self: Value, args: Value[], block: Proc | undefined): ReturnType<typeof handlingOf> {
    if (!(self instanceof CollectionCell) || self.isShared) return undefined
    if (block && !(block instanceof Closure || (block instanceof SymbolProc && args.length === 0))) return undefined
    if (block && this.isFold && !this.folds(args, block)) return undefined
    return handlingOf(self.content, this.name, args, block && takes(block))
  }

  /** Whether it hands its one argument to a block as the second or first of two parameters, and then returns it. */
  private folds(args: Value[], block: Proc | undefined): boolean {
    return this.isFold && args.length === 1 && takes(block) === 2
  }

  /** Whether it makes an array of what its block gives, which may then be cells. */
  private collects(bare: Value, block: Proc | undefined): boolean {
    const isLendable = block instanceof SymbolProc || (block instanceof Closure && !block.isLambda)
    const isCollection = Array.isArray(bare) || bare instanceof PHash
    return this.makesCells && isLendable && isCollection && (this.name === 'map' || this.name === 'collect')
  }

  /** The block to hand a built-in method, which may take or give cells in its place. */
  private lend(frame: Frame, bare: Value, args: Value[], block: Proc | undefined): Proc | undefined {
    const { name, node, compiler } = this
    const give = this.collects(bare, block) ? asItem : share
    if (block instanceof SymbolProc && Array.isArray(bare) && args.length === 0 && !this.isFold) {
      const isIgnored = name === 'each'
      const each = new CellSite(call(node.line, { kind: 'root' }, block.name), isIgnored ? IGNORED : HELD, compiler)
      return new NativeProc(([item = null, ...rest]) => {
        if (rest.length > 0) return block.call([item, ...rest].map(share))
        const result = each.send(frame, item, [], undefined)
        return isIgnored ? null : give(result)
      })
    }
    if (!(block instanceof Closure)) return block
    if (give === asItem) return new NativeProc((values) => asItem(block.callForCell(values)))
    if (this.folds(args, block)) return new NativeProc((values) => block.callForCell(values))
    const yieldsNew = (typeof bare === 'string' || bare instanceof RubyModule) && this.yieldsNew
    return yieldsNew ? new NativeProc((values) => block.call(values.map(cellOf).map(asItem))) : block
  }

  private resultOf(world: World, self: Value, bare: Value, result: Value, block: Proc | undefined): Value {
    const { name } = this
    if (!this.makesCells && !(self instanceof Cell)) return result
    const isText = typeof result === 'string' || Array.isArray(result)
    if (result === '' && this.makesCells && isEmptyBinary(world)) return binaryBuffer(world)
    if (isText && givesNewStrings(bare, name, block !== undefined)) return this.makesCells ? cellOf(result) : result
    const isUsed = isHeld(this.use) || !(this.use & IGNORED)
    if (isUsed && (result === bare || result instanceof Enumerator)) share(self)
    const isNewCollection =
      name === 'new' && bare instanceof RubyModule && (bare.name === 'Hash' || bare.name === 'Array')
    return isNewCollection && (Array.isArray(result) || result instanceof PHash) ? new CollectionCell(result) : result
  }
}

function isCell(value: Value | undefined): boolean {
  return typeof value === 'object' && value instanceof Cell
}

/** A cell, or something whose methods may be written in Ruby, and so may take or give cells. */
function mayTakeCells(value: Value): boolean {
  if (typeof value !== 'object' || !(value instanceof EngineValue)) return false
  if (value instanceof RubyModule) return value.definition === undefined
  return (
    value instanceof Cell ||
    value instanceof Closure ||
    typeof value.classRef !== 'string' ||
    value.classRef.startsWith('Puppet::Parser::')
  )
}

const FOLDS = /^(?:inject|reduce|(?:each_)?with_object)$/

/** The number of a block's parameters, or -1 unless it is written in Ruby and puts each argument in a variable. */
function takes(block: Proc | undefined): number {
  return block instanceof Closure && !block.isLambda ? block.plainCount : -1
}
