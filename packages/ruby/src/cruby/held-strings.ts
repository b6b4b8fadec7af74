import { type Place, Source } from '@pupcat/diagnostics'
import type { HeldStrings, RubyScope, StringHolder } from '../host.ts'

/** A call that may change a string in place, or that asks whether it could. */
const CHANGE = /\w!(?!=)|<<|\]\s*=(?![=~>])|[.:](?:replace|insert|prepend|concat|clear|force_encoding|setbyte|frozen\?)/

/** The Ruby of a function or template, as far as it bears on changes to strings. */
export class ChangingCode {
  /** The lines that may change a string, with their numbers. */
  private readonly lines: readonly (readonly [text: string, number: number])[]
  readonly mayChangeStrings: boolean

  /** `code` has the lines of `source`, without any text that is not Ruby. */
  constructor(
    private readonly source: Source,
    code: string,
  ) {
    const lines = code.split('\n').map((text, index) => [text, index + 1] as const)
    this.lines = lines.filter(([text]) => CHANGE.test(text) && !/^\s*#/.test(text))
    // A helper's file may make the change.
    this.mayChangeStrings = this.lines.length > 0 || /require_relative|PuppetX/.test(code)
  }

  static ofFile(path: string, text: string): ChangingCode {
    return new ChangingCode(new Source(path, text), text)
  }

  /** The line that most likely made a change: the first that could, of those that name the variable if any does. */
  placeOfChange(variable: string | undefined): Place | undefined {
    if (this.source.file === null) return undefined
    const [, line = 1] = this.lines.find(([text]) => variable && text.includes(variable)) ?? this.lines[0] ?? []
    return this.source.placeOfLine(line)
  }
}

/** Where Puppet code holds the strings of one value that Ruby was handed. */
export class StringSource {
  private readonly held: HeldStrings

  constructor(
    scope: RubyScope,
    private readonly holder: StringHolder,
    private readonly code: ChangingCode,
  ) {
    this.held = scope.heldStrings(holder)
  }

  /** Working that out takes time, so it is left undone for code that could not tell. */
  mustFreeze(text: string): boolean {
    return this.code.mayChangeStrings && this.held.isFrozen(text)
  }

  change(before: string, after: string): void {
    const { holder } = this
    this.held.change(before, after, this.code.placeOfChange(holder.kind === 'variable' ? holder.name : undefined))
  }
}
