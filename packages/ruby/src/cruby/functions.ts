import type { Block, PType, Value } from '@pupcat/types'
import type { FunctionDescription } from '../descriptions.ts'
import { type DispatchDeclaration, Dispatcher } from '../dispatch.ts'
import type { RubyFunction, RubyScope } from '../host.ts'
import { asList, asOptionalText, asText, asTexts } from './expect.ts'
import { ChangingCode, StringSource } from './held-strings.ts'
import { hold } from './message-parts.ts'
import { describeBlock } from './requests/scope.ts'
import type { Caller, Session, SessionSource } from './session.ts'
import { Subject } from './subject.ts'

/** A function of either API. The types of a 4.x one are checked on this side, and Ruby is told which method to run. */
export class CRubyFunction implements RubyFunction {
  private readonly subject: Subject
  private dispatcher: Dispatcher | undefined
  private overridesCall: boolean
  private code: ChangingCode | undefined = undefined

  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly kind: 'ruby' | 'legacy',
    private readonly sessionFor: SessionSource,
  ) {
    this.subject = Subject.named('function', name)
    this.dispatcher = undefined
    this.overridesCall = false
  }

  call(args: Value[], block: Block | undefined, scope: RubyScope): Value {
    const session = this.sessionFor(scope.compilation)
    const target = [this.name, this.path, session.scopes.of(scope)]
    const caller = this.callerIn(scope, session)
    const held = args.map((value, position) =>
      hold(value, () => new StringSource(scope, { kind: 'argument', function: this.name, position }, caller.code)),
    )
    // As in Puppet, a legacy function ignores a lambda.
    if (this.kind === 'legacy') return session.call(this.subject, ['call_legacy_function', ...target, ...held], caller)
    const dispatcher = this.dispatcherFor(scope)
    if (this.overridesCall) {
      const handles = [session.dispatchers.of(dispatcher), describeBlock(block, session)]
      return session.call(this.subject, ['call_overriding_function', ...target, ...handles, ...held], caller)
    }
    const index = dispatcher.choose(args, block)
    const command = ['call_function', ...target, index, describeBlock(block, session), ...held]
    return dispatcher.finish(index, session.call(this.subject, command, caller))
  }

  returnType(args: Value[], scope: RubyScope): PType | undefined {
    return this.dispatcherFor(scope).returnType(args)
  }

  describe(session: Session, scope?: RubyScope): FunctionDescription {
    const command = this.kind === 'legacy' ? 'declare_legacy_function' : 'declare_function'
    const [signatures, localTypes, doc, overridesCall] = asList(
      session.call(this.subject, [command, this.name, this.path], scope && this.callerIn(scope, session)),
    )
    this.overridesCall = overridesCall === true
    return {
      signatures: asList(signatures).map(asList).map(readSignature),
      localTypes: asTexts(localTypes),
      doc: asOptionalText(doc),
    }
  }

  private callerIn(scope: RubyScope, { options }: Session): Caller {
    this.code ??= ChangingCode.ofFile(this.path, options.layout.files.text(this.path) ?? '')
    return { scope, code: this.code, results: new StringSource(scope, { kind: 'unknown' }, this.code) }
  }

  private dispatcherFor(scope: RubyScope): Dispatcher {
    if (this.dispatcher) return this.dispatcher
    const session = this.sessionFor(scope.compilation)
    const { options } = session
    const { signatures, localTypes } = this.describe(session, scope)
    this.dispatcher = new Dispatcher(this.name, signatures, localTypes, (text) => options.resolveType(text))
    return this.dispatcher
  }
}

function readSignature([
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
