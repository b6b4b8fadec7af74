import { asOptionalText } from './expect.ts'
import { RawBytes } from './message-parts.ts'
import type { Session } from './session.ts'

/** Inline templates may differ from node to node, so what is remembered is bounded. */
const MOST_CHARACTERS = 32 * 1024 * 1024

interface Entry {
  /** The session that first wanted it. */
  readonly firstUse: number
  compiled: RawBytes | string | undefined
}

/**
 * Compiles Ruby source to CRuby's instructions once for all nodes, in a machine in which no module's code ever runs.
 * Source that only one node has wanted is left to that node, which compiles it to the same instructions.
 */
export class Precompiler {
  private readonly entries: Map<string, Map<string, Entry>> = new Map()
  private characters = 0
  private users = 0
  private session: Session | undefined = undefined

  constructor(private readonly newSession: () => Session) {}

  /** A number for a new session. */
  newUser(): number {
    return ++this.users
  }

  /** What `Pupcat::Code.instructions` takes: the compiled form, or else `source`. */
  codeFor(source: string, path: string, user: Session, isLegacyFunction = false): RawBytes | string {
    const entry = this.entry(source, path, user.number)
    if (entry.firstUse !== user.number) entry.compiled ??= this.compile(source, path, isLegacyFunction)
    return entry.compiled ?? source
  }

  private entry(source: string, path: string, firstUse: number): Entry {
    const known = this.entries.get(path)?.get(source)
    if (known) return known
    this.characters += source.length
    if (this.characters > MOST_CHARACTERS) {
      this.entries.clear()
      this.characters = 0
    }
    const entry = { firstUse, compiled: undefined }
    this.entries.set(path, (this.entries.get(path) ?? new Map()).set(source, entry))
    return entry
  }

  private compile(source: string, path: string, isLegacyFunction: boolean): RawBytes | string {
    const session = this.session ?? this.newSession()
    // A session that was stopped in the middle of a call is not used again.
    this.session = undefined
    const binary = asOptionalText(session.call('Ruby', ['precompile', source, path, isLegacyFunction]))
    this.session = session
    return binary === undefined ? source : new RawBytes(Buffer.from(binary, 'base64'))
  }
}
