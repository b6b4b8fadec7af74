import type { Place, Source } from '@pupcat/diagnostics'
import { isValidText, type Value } from '@pupcat/types'
import { CatalogStrings } from './encodings/catalog-strings.ts'
import type { RubyCompilation, RubyScope } from './host.ts'

/** A string that Ruby gave to Puppet code: a binary one, or else one that claims to be UTF-8 and is not. */
export interface HandedString {
  readonly text: string
  readonly isBinary: boolean
  /** How often it was given. */
  count: number
  /** An equal string that is not binary has been seen. */
  hasTwin: boolean
  /** The function or template that gave it first, and the calls that led there. */
  source: (() => Source) | undefined
  callers: readonly Place[]
}

/**
 * Strings that Ruby handed to Puppet code in its binary encoding, as `crypt` and Base64 decoding do. They act as any
 * other string, but Puppet writes them into the catalog as Binary. Our strings have no encoding, so they are known by their text.
 */
export class BinaryStrings {
  private readonly handed: Map<string, HandedString> = new Map()
  private readonly rendered: Set<string> = new Set()
  /** Those noted since a function or template last returned. */
  private recent: HandedString[] = []

  note(text: string): void {
    if (text === '') return
    const known = this.handed.get(text)
    const handed = known?.isBinary ? known : this.add(text, true)
    handed.count++
    this.recent.push(handed)
  }

  /** Must see what each function and template gives. A template has no `args`. */
  returned<Result extends Value>(result: Result, scope: RubyScope, source: () => Source, args?: Value[]): Result {
    if (typeof result === 'string' && (this.handed.size > 0 || !isValidText(result))) this.noteText(result, args)
    if (this.recent.length === 0) return result
    const inputs = new Set([...(args ?? []).flat(), ...scope.valuesInUse()])
    const callers = scope.callStack()
    for (const handed of this.recent) {
      if (handed.source) continue
      Object.assign(handed, { source, callers })
      handed.hasTwin ||= handed.isBinary && inputs.has(handed.text)
    }
    this.recent = []
    return result
  }

  /** Turns them into Binary values wherever the catalog holds one. Puppet 7 can write any bytes, and 8 cannot. */
  settle(compilation: RubyCompilation, puppetVersion: string): void {
    if (this.handed.size === 0) return
    new CatalogStrings(compilation, this.handed, this.rendered, !puppetVersion.startsWith('7.')).settle()
  }

  forget(): void {
    this.handed.clear()
    this.rendered.clear()
    this.recent = []
  }

  private noteText(text: string, args: Value[] | undefined): void {
    const known = this.handed.get(text)
    if (known) known.hasTwin ||= !this.recent.includes(known)
    else if (!isValidText(text)) this.recent.push(this.add(text, false))
    else if (!args) this.rendered.add(text)
  }

  private add(text: string, isBinary: boolean): HandedString {
    const handed = { text, isBinary, count: 0, hasTwin: this.handed.has(text), source: undefined, callers: [] }
    this.handed.set(text, handed)
    return handed
  }
}
