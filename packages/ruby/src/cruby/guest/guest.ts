import { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '@pupcat/types'
import { rubyClassOf, rubyMessageOf } from '../../error-classes.ts'
import { NodeFiles } from '../../files/node-files.ts'
import { OpaqueObject } from '../../opaque-object.ts'
import { API_DIRECTORY } from '../api-files.lazy.ts'
import { crashError } from '../errors.ts'
import { asText } from '../expect.ts'
import type { Word } from '../heap.ts'
import { MarshalWriter } from '../marshal-writer.ts'
import { RawBytes } from '../message-parts.ts'
import { answerRequest } from '../requests/index.ts'
import type { Session } from '../session.ts'
import { SharedValues } from '../shared-values.ts'
import { Subject } from '../subject.ts'
import { foreignObject, type GuestData, GuestReader } from './guest-reader.ts'

const VARDIR = '/tmp/.pupcat/var'
/** The two commands by which the program itself gets in. */
const BOOTSTRAP = `Pupcat::Frame.node = false
class << Pupcat::Commands
  def compile_guest(source, path) = Pupcat::Code.encode(RubyVM::InstructionSequence.compile(source, path, path).to_binary)
  def load_guest(bytes) = RubyVM::InstructionSequence.load_from_binary(bytes).eval.then { nil }
end`

export interface GuestHost {
  /** What the guest's `Pupcat::Frame.ask` may ask, beside the questions about types and files that all Ruby has. */
  readonly requests: Readonly<Record<string, (args: GuestData[]) => Value | undefined>>
  /** The Ruby class to raise where such a question cannot be answered. */
  readonly refusal: string
}

/**
 * A CRuby that lasts, for a program of pupcat's own. It has Puppet's API and the environment's sandbox, and takes no
 * part in any node. Values are copied each way.
 */
export class RubyGuest {
  private readonly shared: SharedValues = new SharedValues()
  private readonly reader: GuestReader
  private readonly subject: Subject = Subject.interpreter()

  constructor(
    private readonly session: Session,
    private readonly host: GuestHost,
  ) {
    const { machine, interpreter, options } = session
    this.reader = new GuestReader(machine, this.shared, options.layout.limits)
    interpreter.files.withoutNode = new NodeFiles(options.layout, VARDIR, Date.now)
    const code = Buffer.from(`${BOOTSTRAP}\0`)
    machine.call('rb-eval-string-protect', machine.put(code), code.length)
  }

  /** Runs a file of the program, before any of the user's code: its compiled form goes to the disk cache. */
  evaluate(source: string, name: string): void {
    const path = `${API_DIRECTORY}/${name}`
    const compile = (): string => asText(this.call(['compile_guest', source, path]))
    const base64 = this.session.options.layout.cache.json('guest-code', `${path}\0${source}`, compile)
    this.call(['load_guest', new RawBytes(Buffer.from(base64, 'base64'))])
  }

  /** Runs a method of `Pupcat::Commands`. After this has thrown, the guest must not be used again. */
  call(command: readonly Value[]): Value {
    const { machine } = this.session
    let result: Value | undefined
    let hasStarted = false
    const serve = (message: Word): Uint8Array => {
      if (!hasStarted) {
        hasStarted = true
        return this.write(command)
      }
      const [first, ...args] = machine.heap.parts(message).map((word) => this.reader.data(word))
      const name = String(first?.read())
      if (name === 'raise') throw new PuppetError('INTERNAL', `Internal error: ${args[2]?.read()}`)
      if (name !== 'return') return this.answer(name, args)
      result = args[0]?.read()
      return this.write([])
    }
    try {
      machine.run(serve)
    } catch (error) {
      throw crashError(this.subject, error, machine.memoryBytes)
    }
    return result ?? null
  }

  /** The first path that the guest has been refused to write to since the last call of this. */
  takeRefusedWrite(): string | undefined {
    const { log } = this.session.interpreter.files
    const { written } = log
    log.written = undefined
    return written
  }

  private answer(name: string, args: GuestData[]): Uint8Array {
    const { requests, refusal } = this.host
    try {
      if (Object.hasOwn(requests, name)) return this.write(['value', requests[name]?.(args) ?? null])
      const values = args.map((data) => data.read())
      return this.write(['value', answerRequest(name, values, this.session, this.subject)])
    } catch (error) {
      if (!(error instanceof PuppetError) || name === 'exhausted' || error.code === 'INTERNAL') throw error
      return this.write(['raise', null, rubyClassOf(error) ?? refusal, rubyMessageOf(error) ?? ''])
    }
  }

  /** The form that `Pupcat::Frame#receive` takes, with no loans. */
  private write(message: readonly Value[]): Uint8Array {
    const writer = new MarshalWriter({
      standin: (value) => {
        if (value instanceof OpaqueObject && typeof value.key === 'number') throw foreignObject()
        return this.shared.standin(value)
      },
    })
    writer.value([[...message], null, 0, [], []])
    return writer.bytes()
  }
}
