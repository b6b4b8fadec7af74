import type { Value } from '@pupcat/types'
import { asOptionalText } from './expect.ts'
import { RawBytes } from './message-parts.ts'
import type { Session } from './session.ts'
import { Subject } from './subject.ts'

/** Inline templates and YAML may differ from node to node, so what is remembered is bounded. */
const MOST_CHARACTERS = 16 * 1024 * 1024

interface Entry {
  /** The session that first wanted it. */
  readonly firstUser: number
  /** Null where Ruby could make nothing of the text. */
  result: RawBytes | null | undefined
}

/** Compiles Ruby and parses YAML once for all nodes, in a machine in which no module's code ever runs. */
export class Precompiler {
  /** By what is asked, and then by text. */
  private readonly entries: Map<string, Map<string, Entry>> = new Map()
  private characters = 0
  private users = 0
  private session: Session | undefined = undefined

  constructor(private readonly newSession: () => Session) {}

  /** A number for a new session. */
  newUser(): number {
    return ++this.users
  }

  /**
   * What `Pupcat::Code.instructions` takes: the compiled form, or else `source`. Source that only one node has wanted is
   * left to that node, which compiles it to the same instructions.
   */
  codeFor(source: string, path: string, user: Session, isLegacyFunction = false): RawBytes | string {
    const entry = this.entry(`code ${isLegacyFunction} ${path}`, source, user.number)
    if (entry.firstUser !== user.number && entry.result === undefined) {
      entry.result = this.run(['precompile', source, path, isLegacyFunction])
    }
    return entry.result ?? source
  }

  /** What `Pupcat::YamlMemo.parse` gives. */
  parsedYaml(text: string, options: readonly (string | boolean)[]): RawBytes | null {
    const entry = this.entry(`yaml ${options}`, text, 0)
    if (entry.result === undefined) entry.result = this.run(['parse_yaml', text, ...options])
    return entry.result
  }

  private entry(question: string, text: string, firstUser: number): Entry {
    const known = this.entries.get(question)?.get(text)
    if (known) return known
    this.characters += text.length
    if (this.characters > MOST_CHARACTERS) {
      this.entries.clear()
      this.characters = 0
    }
    const entry = { firstUser, result: undefined }
    this.entries.set(question, (this.entries.get(question) ?? new Map()).set(text, entry))
    return entry
  }

  private run(command: readonly Value[]): RawBytes | null {
    const session = this.session ?? this.newSession()
    // A session that was stopped in the middle of a call is not used again.
    this.session = undefined
    const base64 = asOptionalText(session.call(Subject.interpreter(), command))
    this.session = session
    return base64 === undefined ? null : new RawBytes(Buffer.from(base64, 'base64'))
  }
}
