import { limitError, PuppetError } from '@pupcat/diagnostics'
import type { Block, Value } from '@pupcat/types'
import type { Dispatcher } from '../dispatch.ts'
import { keepsItsClass, rubyClassOf, rubyMessageOf } from '../error-classes.ts'
import type { RubyCompilation, RubyResource, RubyScope } from '../host.ts'
import type { EngineOptions } from '../options.ts'
import { Border } from './border.ts'
import { Crossing } from './crossing.ts'
import { crashError, RubyFailure, writeError } from './errors.ts'
import { asList, asText } from './expect.ts'
import { Handles } from './handles.ts'
import type { Word } from './heap.ts'
import type { ChangingCode, StringSource } from './held-strings.ts'
import type { Interpreter } from './interpreter.ts'
import type { Machine } from './machine.ts'
import type { Precompiler } from './precompiler.ts'
import { answerRequest } from './requests/index.ts'
import { Subject } from './subject.ts'
import type { CRubyTemplate } from './template.ts'

/** With no compilation, it gives the session of the node under way, if there is one. */
export type SessionSource = (compilation: RubyCompilation | undefined) => Session

/** How a call into Ruby ends. */
type Outcome = { readonly value: Value } | { readonly error: unknown }

/** The function or template that a call runs. */
export interface Caller {
  readonly scope: RubyScope
  readonly code: ChangingCode
  /** Stands for whatever comes to hold the strings that the call makes. */
  readonly results: StringSource
}

/** A `throw` on its way through this side's frames, to a `catch` in an outer call. */
class RubyThrow {
  constructor(readonly handle: Value) {}
}

/** The answers that need no Marshal. */
const SHORT_ANSWERS: ReadonlyMap<Value, string> = new Map<Value, string>([
  [null, '0'],
  [true, 'T'],
  [false, 'F'],
])

const UNWIND = '!'

/** CRuby as one node sees it. Nothing that Ruby keeps outlives this. */
export class Session {
  readonly scopes: Handles<RubyScope> = new Handles()
  readonly resources: Handles<RubyResource> = new Handles()
  readonly blocks: Handles<Block> = new Handles()
  readonly dispatchers: Handles<Dispatcher> = new Handles()
  readonly templates: Handles<CRubyTemplate> = new Handles()
  /** No other session of the engine has the same. */
  readonly number: number
  /** The top scope's variables whose names an instance variable cannot have. */
  oddlyNamedFacts: readonly string[] | undefined = undefined
  /** While Ruby runs in an agent's place: answers what it asks about the node. */
  askNode: ((question: readonly string[]) => Value) | undefined = undefined
  private readonly errors: Handles<unknown> = new Handles()
  private readonly border: Border
  readonly machine: Machine
  /** That of the innermost call that has one. */
  caller: Caller | undefined = undefined
  private crash: unknown = undefined

  constructor(
    readonly options: EngineOptions,
    readonly interpreter: Interpreter,
    compilation: RubyCompilation | undefined,
  ) {
    this.machine = interpreter.cleanMachine()
    this.number = this.precompiler.newUser()
    this.border = new Border(this.machine, options.binaryStrings, compilation)
    this.call(Subject.interpreter(), [
      'start_node',
      options.puppetVersion,
      options.implementation === 'openvox',
      compilation?.spareSeed() ?? 0,
      compilation?.keepsDebugLogs ?? true,
      compilation?.readWatch !== undefined,
    ])
    // Only now, as Ruby makes a seed of the system's time and numbers before it takes ours.
    interpreter.compilation = compilation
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
    return this.caller?.scope
  }

  get precompiler(): Precompiler {
    return this.interpreter.precompiler
  }

  /** A rich value that Ruby names by its handle. */
  richValue(handle: Value): Value {
    return this.border.shared.build('handle', [handle])
  }

  /** For a node's end: throws `RestartNode` if Ruby has changed, unseen, something that it had kept. Notes what chance it used. */
  audit(): void {
    // A call that never ended was stopped from outside.
    const canAsk = this.crash === undefined && !this.machine.isRunning
    if (canAsk) this.border.audit()
    const [usedSeed, readTimer] = canAsk ? asList(this.call(Subject.interpreter(), ['used_chance'])) : [true, true]
    if (usedSeed) this.compilation.randomSeed()
    if (readTimer) this.options.layout.tracker.noteVolatile('clock')
  }

  /**
   * Runs a command of lib/pupcat/commands.rb.
   * An exception that Ruby raises and does not rescue is thrown as a RubyFailure.
   */
  call(subject: Subject, command: readonly Value[], caller?: Caller): Value {
    if (this.crash) throw this.crash
    if (caller) this.border.shared.findFrozenValues(caller.scope.topScope)
    const outer = this.caller
    this.caller = caller ?? outer
    const outcome = this.exchange(subject, command)
    this.caller = outer
    this.interpreter.compilation?.ruby.restartIfNeeded()
    this.border.restartIfNeeded()
    if (this.crash === undefined && !this.machine.isRunning) this.border.tidy()
    const { log } = this.interpreter.files
    const { written } = log
    log.written = undefined
    if (written !== undefined) throw writeError(subject, written)
    if ('error' in outcome) throw outcome.error
    return outcome.value
  }

  private exchange(subject: Subject, command: readonly Value[]): Outcome {
    const { limits } = this.options.layout
    const crossing = new Crossing(this.border, (bytes) => {
      if (bytes > limits.valueSize) throw limitError(limits, 'valueSize', `${subject} made a value that is too large`)
    })
    crossing.resultSource = this.caller?.results
    let outcome: Outcome | undefined
    let hasStarted = false
    // Once an outcome is known it stands, whatever Ruby does while it unwinds.
    const serve = (message: Word, withChanges: boolean): Uint8Array => {
      if (!hasStarted) {
        hasStarted = true
        return crossing.write(command, false)
      }
      let isRequest = false
      try {
        const [name, ...args] = crossing.read(message, withChanges)
        if (name === 'return') {
          const [value = null] = args
          if (typeof value === 'string' && command[0] !== 'render')
            crossing.keepResult(this.machine.heap.item(message, 1), value)
          outcome ??= { value }
        } else if (name === 'rethrow') outcome ??= { error: this.errors.get(args[0]) }
        else if (name === 'throw') outcome ??= { error: new RubyThrow(args[0] ?? null) }
        else if (name === 'raise') outcome ??= { error: new RubyFailure(subject, args, this) }
        else {
          isRequest = true
          const answer = answerRequest(asText(name), args, this, subject)
          const short = withChanges || this.border.watchesAll ? undefined : SHORT_ANSWERS.get(answer)
          return short ? Buffer.from(short) : crossing.write(['value', answer], withChanges)
        }
      } catch (error) {
        if (this.crash) throw this.crash
        if (isRequest && error instanceof RubyThrow) return crossing.write(['throw', error.handle], withChanges)
        const rubyClass = error instanceof RubyFailure && keepsItsClass(error) ? error.handle : rubyClassOf(error)
        const text = rubyMessageOf(error) ?? ''
        if (isRequest && rubyClass !== undefined)
          return crossing.write(['raise', this.errors.of(error), rubyClass, text], withChanges)
        outcome ??= { error }
      }
      return Buffer.from(UNWIND)
    }
    try {
      this.machine.run(serve)
    } catch (error) {
      this.crash ??= crashError(subject, error, this.machine.memoryBytes)
      this.interpreter.discardMachine()
      return { error: this.crash }
    }
    return outcome ?? { error: new PuppetError('UNSUPPORTED', `${subject} jumps out of a block that Puppet called`) }
  }
}
