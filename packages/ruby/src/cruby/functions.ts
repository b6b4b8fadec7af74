import type { Tracked, Tracker } from '@pupcat/loader'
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

interface Declared {
  readonly dispatcher: Dispatcher
  readonly overridesCall: boolean
}

/** A function of either API. The types of a 4.x one are checked on this side, and Ruby is told which method to run. */
export class CRubyFunction implements RubyFunction {
  private readonly subject: Subject
  private declared: Tracked<Declared> | undefined = undefined
  /** A session may have loaded what the file requires before, unseen by `declared`. So any edit ends that. */
  private declaredInEdition = 0
  private code: Tracked<ChangingCode> | undefined = undefined

  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly kind: 'ruby' | 'legacy',
    private readonly sessionFor: SessionSource,
    private readonly tracker: Tracker,
  ) {
    this.subject = Subject.named('function', name)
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
    const { dispatcher, overridesCall } = this.declaredFor(scope)
    if (overridesCall) {
      const handles = [session.dispatchers.of(dispatcher), describeBlock(block, session)]
      return session.call(this.subject, ['call_overriding_function', ...target, ...handles, ...held], caller)
    }
    const index = dispatcher.choose(args, block)
    const command = ['call_function', ...target, index, describeBlock(block, session), ...held]
    return dispatcher.finish(index, session.call(this.subject, command, caller))
  }

  returnType(args: Value[], scope: RubyScope): PType | undefined {
    return this.declaredFor(scope).dispatcher.returnType(args)
  }

  describe(session: Session): FunctionDescription {
    return this.declare(session, undefined).description
  }

  private declare(
    session: Session,
    scope: RubyScope | undefined,
  ): { description: FunctionDescription; overridesCall: boolean } {
    const command = this.kind === 'legacy' ? 'declare_legacy_function' : 'declare_function'
    const [signatures, localTypes, doc, overridesCall] = asList(
      session.call(this.subject, [command, this.name, this.path], scope && this.callerIn(scope, session)),
    )
    const description = {
      signatures: asList(signatures).map(asList).map(readSignature),
      localTypes: asTexts(localTypes),
      doc: asOptionalText(doc),
    }
    return { description, overridesCall: overridesCall === true }
  }

  private callerIn(scope: RubyScope, { options }: Session): Caller {
    const { tracker, files } = options.layout
    this.code = tracker.refresh(this.code, () => ChangingCode.ofFile(this.path, files.text(this.path) ?? ''))
    const code = this.code.use()
    return { scope, code, results: new StringSource(scope, { kind: 'unknown' }, code) }
  }

  private declaredFor(scope: RubyScope): Declared {
    const { types } = scope.compilation
    const { edition } = this.tracker.history
    if (this.declaredInEdition === edition && this.declared?.isValid(types)) return this.declared.use()
    const session = this.sessionFor(scope.compilation)
    const { resolveType } = session.options
    this.declared = this.tracker.track(() => {
      const { description, overridesCall } = this.declare(session, scope)
      const dispatcher = new Dispatcher(this.name, description.signatures, description.localTypes, resolveType)
      return { dispatcher, overridesCall }
    }, types)
    this.declaredInEdition = edition
    return this.declared.use()
  }
}

/** For a function that a guest has loaded itself. It takes the parts of what `declare_function` gives. */
export function dispatcherOf(
  name: string,
  signatures: Value | undefined,
  localTypes: Value | undefined,
  resolveType: (text: string) => PType,
): Dispatcher {
  return new Dispatcher(name, asList(signatures).map(asList).map(readSignature), asTexts(localTypes), resolveType)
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
