import { limitError, PuppetError } from '@pupcat/diagnostics'
import type { Block, PHash, Value } from '@pupcat/types'
import type { Dispatcher } from '../dispatch.ts'
import { keepsItsClass, rubyClassOf, rubyMessageOf } from '../error-classes.ts'
import type { RubyCompilation, RubyResource, RubyScope } from '../host.ts'
import type { EngineOptions } from '../options.ts'
import { Crossing, SharedValues } from './crossing.ts'
import { crashError, RubyFailure, writeError } from './errors.ts'
import { asText } from './expect.ts'
import { Handles } from './handles.ts'
import type { Interpreter } from './interpreter.ts'
import type { Machine } from './machine.ts'
import { answerRequest } from './requests/index.ts'

/** With no compilation, it gives the session of the node under way, if there is one. */
export type SessionSource = (compilation: RubyCompilation | undefined) => Session

/** How a call into Ruby ends. */
type Outcome = { readonly value: Value } | { readonly error: unknown }

/** CRuby as one node sees it. Nothing that Ruby keeps outlives this. */
export class Session {
  readonly scopes: Handles<RubyScope> = new Handles()
  readonly resources: Handles<RubyResource> = new Handles()
  readonly blocks: Handles<Block> = new Handles()
  readonly dispatchers: Handles<Dispatcher> = new Handles()
  /** While resources are validated: the node's facts, and the names that Ruby has asked for. The empty name is all. */
  agentFacts: PHash | undefined = undefined
  readonly factsAsked: Set<string> = new Set()
  private readonly errors: Handles<unknown> = new Handles()
  private readonly values: SharedValues = new SharedValues()
  private readonly machine: Machine
  /** The scope of the innermost call that has one. */
  private scope: RubyScope | undefined = undefined
  private crash: unknown = undefined

  constructor(
    readonly options: EngineOptions,
    readonly interpreter: Interpreter,
    compilation: RubyCompilation | undefined,
  ) {
    this.machine = interpreter.cleanMachine()
    interpreter.compilation = compilation
    this.call('Ruby', ['start_node', options.puppetVersion, compilation?.randomSeed() ?? 0])
  }

  get compilation(): RubyCompilation {
    const { compilation } = this.interpreter
    if (!compilation) throw new PuppetError('UNSUPPORTED', 'Ruby asked about the catalog outside a compilation')
    return compilation
  }

  /** True while a call is under way, when the machine must not be reset. */
  get isRunning(): boolean {
    return this.crash === undefined && this.machine.isRunning
  }

  get currentScope(): RubyScope | undefined {
    return this.scope
  }

  /**
   * Runs a command of lib/pupcat/commands.rb. `subject` names the code in errors: "The function 'merge'".
   * An exception that Ruby raises and does not rescue is thrown as a RubyFailure.
   */
  call(subject: string, command: readonly Value[], scope?: RubyScope): Value {
    if (this.crash) throw this.crash
    if (scope) this.values.findFrozenValues(scope.topScope)
    const outerScope = this.scope
    this.scope = scope ?? outerScope
    const outcome = this.exchange(subject, command)
    this.scope = outerScope
    this.interpreter.compilation?.ruby.restartIfNeeded()
    const { log } = this.interpreter.files
    const { written } = log
    log.written = undefined
    if (written !== undefined) throw writeError(subject, written)
    if ('error' in outcome) throw outcome.error
    return outcome.value
  }

  private exchange(subject: string, command: readonly Value[]): Outcome {
    const crossing = new Crossing(this.values)
    const request = crossing.write(command)
    let outcome: Outcome | undefined
    // Once an outcome is known it stands, whatever Ruby does while it unwinds.
    const serve = (bytes: Buffer): Uint8Array => {
      let isRequest = false
      try {
        const { limits } = this.options.layout
        if (bytes.length > limits.valueSize)
          throw limitError(limits, 'valueSize', `${subject} made a value that is too large`)
        const [name, ...args] = crossing.read(bytes, this.options.binaryStrings)
        if (name === 'return') outcome ??= { value: args[0] ?? null }
        else if (name === 'rethrow') outcome ??= { error: this.errors.get(args[0]) }
        else if (name === 'raise') outcome ??= { error: new RubyFailure(subject, args, this) }
        else {
          isRequest = true
          return crossing.write(['value', answerRequest(asText(name), args, this, subject)])
        }
      } catch (error) {
        if (this.crash) throw this.crash
        const rubyClass = error instanceof RubyFailure && keepsItsClass(error) ? error.handle : rubyClassOf(error)
        const message = rubyMessageOf(error) ?? ''
        if (isRequest && rubyClass !== undefined)
          return crossing.write(['raise', this.errors.of(error), rubyClass, message])
        outcome ??= { error }
      }
      return crossing.write(['unwind'])
    }
    try {
      this.machine.run(request, serve)
    } catch (error) {
      this.crash ??= crashError(subject, error, this.machine.memoryBytes)
      this.interpreter.discardMachine()
      return { error: this.crash }
    }
    return outcome ?? { error: new PuppetError('UNSUPPORTED', `${subject} jumps out of a block that Puppet called`) }
  }
}
