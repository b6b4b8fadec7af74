import type { Block, Value } from '@pupcat/types'
import { type DispatchDeclaration, Dispatcher } from '../dispatch.ts'
import type { RubyCompilation, RubyFunction, RubyScope } from '../host.ts'
import { asList, asOptionalText, asText, asTexts } from './expect.ts'
import { describeBlock } from './requests/scope.ts'
import type { Session } from './session.ts'

export type SessionSource = (compilation: RubyCompilation | undefined) => Session

/** A function of the 4.x API. Its types are checked on this side, and Ruby is told which method to run. */
export class ModernFunction implements RubyFunction {
  private readonly subject: string
  private dispatcher: Dispatcher | undefined

  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly sessionFor: SessionSource,
  ) {
    this.subject = `The function '${name}'`
    this.dispatcher = undefined
  }

  call(args: Value[], block: Block | undefined, scope: RubyScope): Value {
    const session = this.sessionFor(scope.compilation)
    if (!this.dispatcher) {
      const { declarations, localTypes } = this.declare(session, scope)
      this.dispatcher = new Dispatcher(this.name, declarations, localTypes, (text) => session.options.resolveType(text))
    }
    const index = this.dispatcher.choose(args, block)
    const call = [this.name, this.path, index, session.scopes.of(scope), describeBlock(block, session)]
    return this.dispatcher.finish(index, session.call(this.subject, ['call_function', ...call, ...args], scope))
  }

  declare(session: Session, scope?: RubyScope): { declarations: DispatchDeclaration[]; localTypes: string[] } {
    const [dispatches, localTypes] = asList(
      session.call(this.subject, ['declare_function', this.name, this.path], scope),
    )
    return { declarations: asList(dispatches).map(asList).map(readDeclaration), localTypes: asTexts(localTypes) }
  }
}

function readDeclaration([
  method,
  parameters,
  block,
  blockIsOptional,
  returnType,
  isMismatch,
]: Value[]): DispatchDeclaration {
  return {
    method: asText(method),
    parameters: asList(parameters)
      .map(asList)
      .map(([name, type, optional, repeated]) => ({
        name: asText(name),
        type: asText(type),
        optional: optional === true,
        repeated: repeated === true,
      })),
    block: block === null ? undefined : { type: asText(block), optional: blockIsOptional === true },
    returnType: asOptionalText(returnType),
    isMismatchHandler: isMismatch === true,
  }
}

/** A function of the 3.x API. As in Puppet, a lambda given to one is ignored. */
export function legacyFunction(name: string, path: string, sessionFor: SessionSource): RubyFunction {
  const subject = `The function '${name}'`
  return {
    call(args: Value[], _block: Block | undefined, scope: RubyScope): Value {
      const session = sessionFor(scope.compilation)
      return session.call(subject, ['call_legacy_function', name, path, session.scopes.of(scope), ...args], scope)
    },
  }
}
