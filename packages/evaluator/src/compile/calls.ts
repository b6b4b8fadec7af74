import { limitError, type Place, PuppetError } from '@pupcat/diagnostics'
import type { Tracked } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { type Block, ObjectValue, type Value } from '@pupcat/types'
import type { Call } from '../call-stack.ts'
import type { PuppetFunction } from '../functions/builtin.ts'
import type { Scope } from '../scope.ts'
import { Callable, Closure } from './callable.ts'
import { compileList } from './list.ts'
import { type Code, Unit } from './unit.ts'

/** One place that calls a function, or a method of an object. It resolves the name once. */
class CallSite implements Call, Code {
  readonly resource = undefined
  private target: Tracked<PuppetFunction | undefined> | undefined = undefined
  private callable: Callable | undefined = undefined

  constructor(
    private readonly args: Code<Value[]>,
    readonly hasReceiver: boolean,
    private readonly lambda: Ast.Lambda | null,
    readonly place: Place,
    readonly name: string,
    private readonly unit: Unit,
  ) {}

  get kind(): 'function' {
    return 'function'
  }

  run(scope: Scope): Value {
    const args = this.args.run(scope)
    const receiver = this.hasReceiver ? args[0] : undefined
    if (receiver instanceof ObjectValue && receiver.hasMethod(this.name)) {
      return this.callMethod(receiver, args.slice(1), scope)
    }
    const { calls, functions } = scope.compilation
    const target = (this.target?.isValid(functions) ? this.target.use() : undefined) ?? this.resolve(scope)
    const depth = calls.enter(this)
    const value = target(args, this.block(scope), scope, this.place)
    const { limits } = scope.compilation.options
    if ((typeof value === 'string' || Array.isArray(value)) && value.length > limits.valueSize) {
      throw limitError(limits, 'valueSize', `The result of '${this.name}' is too large`)
    }
    calls.leave(depth)
    return value
  }

  private callMethod(receiver: ObjectValue, args: Value[], scope: Scope): Value {
    const { calls } = scope.compilation
    const depth = calls.enter(this)
    const value = receiver.callMethod(this.name, args, this.block(scope))
    calls.leave(depth)
    return value
  }

  /** Inside a call of its own, so that an error in the function's file has this place among its frames. */
  private resolve(scope: Scope): PuppetFunction {
    const { calls, functions } = scope.compilation
    const callerModule = this.unit.file.moduleName || undefined
    const depth = calls.enter(this)
    this.target = functions.tracked(this.name, callerModule)
    calls.leave(depth)
    return this.target.use() ?? functions.get(this.name, callerModule, this.place)
  }

  private block(scope: Scope): Block | undefined {
    if (!this.lambda) return undefined
    this.callable ??= new Callable('lambda', 'lambda', this.lambda, new Unit(this.unit.file, this.unit))
    return new Closure(this.callable, scope)
  }
}

export function compileCall(node: Ast.Call, unit: Unit): Code {
  const { callee } = node
  const isType = callee.kind === 'typeName' || (callee.kind === 'access' && callee.target.kind === 'typeName')
  if (!isType && callee.kind !== 'word') {
    throw new PuppetError('INVALID_CODE', 'Illegal expression: this is no function name', { place: unit.place(callee) })
  }
  const args = compileList(isType ? [callee, ...node.args] : node.args, unit)
  return new CallSite(args, false, node.lambda, unit.place(node), callee.kind === 'word' ? callee.value : 'new', unit)
}

export function compileMethodCall(node: Ast.MethodCall, unit: Unit): Code {
  const args = compileList([node.receiver, ...node.args], unit)
  return new CallSite(args, true, node.lambda, unit.place(node), node.name, unit)
}
