import { PuppetError } from '@pupcat/diagnostics'
import type { Tracked } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import {
  ANY,
  ArrayType,
  assertInstance,
  type Block,
  describeSignatureMismatch,
  type PType,
  Signature,
  type SignatureParameter,
  type Value,
} from '@pupcat/types'
import { NextSignal, ReturnSignal } from '../control.ts'
import { PendingParameters } from '../declare/pending-parameters.ts'
import { Scope } from '../scope.ts'
import { Branch } from './branch.ts'
import { DeclaredParameter, DeclaredType, reservedAmong } from './declared-parameter.ts'
import type { Unit } from './unit.ts'

/** A lambda or a function written in Puppet: code that takes its arguments by position. */
export class Callable {
  readonly parameters: readonly DeclaredParameter[]
  readonly minArguments: number
  readonly maxArguments: number
  private readonly returnType: DeclaredType | undefined
  private readonly reserved: DeclaredParameter | undefined
  private readonly code: Branch
  private readonly checksArguments: boolean
  /** A typed `*$rest` after an optional parameter. Only its type tells whether it is required, and so out of order. */
  private readonly lateRest: DeclaredParameter | undefined
  private knownSignature: Tracked<Signature> | undefined = undefined

  constructor(
    private readonly name: string,
    private readonly kind: 'lambda' | 'function',
    node: Ast.Lambda,
    private readonly unit: Unit,
  ) {
    this.parameters = node.parameters.map((parameter) => new DeclaredParameter(parameter, unit, name))
    checkOrder(this.parameters)
    this.lateRest = this.parameters.find(
      ({ node: { rest, type } }, index) => rest && type && this.parameters.slice(0, index).some(isOptional),
    )
    this.reserved = reservedAmong(this.parameters)
    this.minArguments = node.parameters.filter((parameter) => !parameter.default && !parameter.rest).length
    this.maxArguments = node.parameters.at(-1)?.rest ? Number.POSITIVE_INFINITY : node.parameters.length
    this.returnType = node.returnType ? new DeclaredType(node.returnType, unit) : undefined
    this.code = new Branch(unit, node.body, node, kind)
    unit.variables.code = this.code
    this.checksArguments = node.parameters.some(
      (parameter) => parameter.type && (kind === 'lambda' || parameter.default),
    )
  }

  /** Runs the body in a new scope inside `outer`. */
  call(outer: Scope, args: Value[]): Value {
    const { body } = outer
    const { current, match } = body
    const { calls } = outer.compilation
    const { depth } = calls
    calls.watchMemory()
    const scope = new Scope(outer.compilation, body, this.unit.variables, outer)
    body.current = scope
    if (this.kind === 'function') body.match = null
    let value: Value
    try {
      this.bind(scope, args)
      value = this.code.run(scope)
    } catch (thrown) {
      // Puppet does not check what `return` gives against the return type.
      if (thrown instanceof ReturnSignal && this.kind === 'function') return thrown.value
      if (!(thrown instanceof NextSignal)) throw thrown
      calls.leave(depth)
      value = thrown.value
    } finally {
      body.current = current
      body.match = match
    }
    const type = this.returnType?.in(scope)
    if (type) assertInstance(`value returned from ${this.name}`, type, value)
    return value
  }

  declaredReturnType(outer: Scope): PType | undefined {
    return this.returnType?.in(new Scope(outer.compilation, outer.body, this.unit.variables, outer))
  }

  checkRestOrder(outer: Scope): void {
    if (!this.lateRest) return
    const scope = new Scope(outer.compilation, outer.body, this.unit.variables, outer)
    if (signatureParts(this.lateRest, scope)[0]?.optional === false) throw requiredAfterOptional(this.lateRest)
  }

  signature(outer: Scope): Signature {
    this.checkRestOrder(outer)
    const { layout, types } = outer.compilation
    if (this.knownSignature?.isValid(types)) return this.knownSignature.use()
    const scope = new Scope(outer.compilation, outer.body, this.unit.variables, outer)
    const make = (): Signature =>
      new Signature(this.parameters.flatMap((parameter) => signatureParts(parameter, scope)))
    if (!this.parameters.every((parameter) => parameter.hasFixedType)) return make()
    this.knownSignature = layout.tracker.track(make, types)
    return this.knownSignature.use()
  }

  private bind(scope: Scope, args: Value[]): void {
    const { parameters } = this
    const { values } = scope
    this.reserved?.refuseName()
    scope.parameterSlots = parameters.length
    if (args.length >= parameters.length && this.maxArguments === parameters.length) {
      let index = 0
      for (const { slot } of parameters) values[slot] = args[index++]
    } else this.bindWithDefaults(scope, args)
    if (!this.checksArguments) return
    const bound = parameters.map(({ slot }) => values[slot] ?? null)
    const rest = this.maxArguments === parameters.length ? undefined : bound.pop()
    if (Array.isArray(rest)) for (const item of rest) bound.push(item)
    const signature = this.signature(scope.outer ?? scope)
    if (signature.accepts(bound, undefined)) return
    const subject = this.kind === 'lambda' ? 'block' : `'${this.name}'`
    throw new PuppetError('TYPE_MISMATCH', describeSignatureMismatch(subject, [signature], bound, undefined))
  }

  private bindWithDefaults(scope: Scope, args: Value[]): void {
    const pending = new PendingParameters(this.name, this.parameters)
    for (const [index, parameter] of this.parameters.entries()) {
      const { slot, hasDefault, node } = parameter
      const given = args[index]
      if (node.rest) {
        const rest = args.slice(index)
        const usesDefault = hasDefault && (given === undefined || (given === null && rest.length === 1))
        const value = usesDefault ? pending.evaluateDefault(parameter, scope) : rest
        scope.values[slot] = Array.isArray(value) ? value : [value]
      } else if (given !== undefined) scope.values[slot] = given
      else if (hasDefault) pending.evaluateDefault(parameter, scope)
      else {
        const message = `Parameter $${parameter.name} is required but no value was given`
        throw new PuppetError('MISSING_PARAMETER', message, { place: parameter.place })
      }
    }
  }
}

function isOptional({ hasDefault, node }: DeclaredParameter): boolean {
  return hasDefault || node.rest
}

function checkOrder(parameters: readonly DeclaredParameter[]): void {
  const late = parameters.find(
    (parameter, index) => !isOptional(parameter) && parameters.slice(0, index).some(isOptional),
  )
  if (late) throw requiredAfterOptional(late)
}

function requiredAfterOptional({ name, place }: DeclaredParameter): PuppetError {
  const message = `Parameter $${name} is required but appears after optional parameters`
  return new PuppetError('INVALID_CODE', message, { place })
}

/** `Array[T, 2] *$rest` stands for at least two arguments of type T. */
function signatureParts(parameter: DeclaredParameter, scope: Scope): SignatureParameter[] {
  const { name, hasDefault, node } = parameter
  const type: PType = parameter.type(scope) ?? ANY
  if (!node.rest) return [{ name, type, optional: hasDefault, repeated: false }]
  if (!(type instanceof ArrayType)) return [{ name, type, optional: true, repeated: true }]
  const [min, max] = [Number(type.sizes.from ?? 0), Number(type.sizes.to ?? Number.POSITIVE_INFINITY)]
  const part = (index: number): SignatureParameter => ({
    name,
    type: type.element,
    optional: index >= min,
    repeated: false,
  })
  if (Number.isFinite(max)) return Array.from({ length: max }, (_, index) => part(index))
  return [...Array.from({ length: min }, (_, index) => part(index)), { ...part(min), repeated: true }]
}

/** A lambda, with the scope that it was written in. */
export class Closure implements Block {
  readonly parameterCount: number
  readonly minArguments: number
  readonly maxArguments: number

  constructor(
    private readonly callable: Callable,
    private readonly scope: Scope,
  ) {
    callable.checkRestOrder(scope)
    this.parameterCount = callable.parameters.length
    this.minArguments = callable.minArguments
    this.maxArguments = callable.maxArguments
  }

  call(args: Value[]): Value {
    return this.callable.call(this.scope, args)
  }
}
