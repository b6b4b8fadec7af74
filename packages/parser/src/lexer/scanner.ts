import { type Limits, limitError, Place, PuppetError } from '@pupcat/diagnostics'
import type { Findings } from '../findings.ts'
import type { Token, TokenKind } from './tokens.ts'

/** What the scanners of one file share. */
export interface ScanContext {
  readonly findings: Findings
  readonly limits: Limits
  readonly keywords: ReadonlyMap<string, TokenKind>
  readonly tokens: Token[]
  /** Brackets and interpolations that are open. */
  depth: number
}

/** A position in a text: a whole file, or the body of a heredoc without its margin. */
export class Scanner {
  position = 0
  openBraces = 0
  previous: TokenKind = 'end'
  /** Set once a search for a regexp's end has failed, so that none is repeated. */
  noRegexpAhead = false
  /** Where the next line of code starts when heredocs' bodies lie in between, else -1. */
  afterHeredocs = -1
  /** The EPP tag that is open, and where it starts. */
  tag: 'none' | 'code' | 'expression' = 'none'
  tagStart = 0

  constructor(
    readonly context: ScanContext,
    readonly text: string,
    /** Scans one token of code. Strings and code hold each other, so it is handed in. */
    readonly scanToken: (scanner: Scanner) => void,
    /** Turns an offset in `text` into one in the file; null when they are the same. */
    private readonly toFile: ((offset: number) => number) | null,
  ) {}

  /** Adds a token, and moves to its end. */
  emit(kind: TokenKind, start: number, end: number, value: string): void {
    this.position = end
    this.previous = kind
    const { toFile } = this
    this.context.tokens.push(
      toFile === null ? { kind, start, end, value } : { kind, start: toFile(start), end: toFile(end), value },
    )
  }

  /** Where a sticky pattern's match from `start` ends, or -1. */
  matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start
    return pattern.test(this.text) ? pattern.lastIndex : -1
  }

  enterBracket(offset: number): void {
    const { context } = this
    if (++context.depth > context.limits.nesting) {
      throw limitError(context.limits, 'nesting', 'Brackets are nested too deeply', this.place(offset))
    }
  }

  leaveBracket(): void {
    this.context.depth--
  }

  fileOffset(offset: number): number {
    return this.toFile === null ? offset : this.toFile(offset)
  }

  place(start: number, end = start + 1): Place {
    const at = this.fileOffset(start)
    return new Place(this.context.findings.source, at, at, this.fileOffset(end))
  }

  error(message: string, start: number, end = start + 1, hint?: string): PuppetError {
    return new PuppetError('SYNTAX', message, { place: this.place(start, end), hint })
  }

  /** An error at `offset`, where Puppet reports it, about `what`, which was opened at `opening`. */
  unclosed(message: string, offset: number, what: string, opening: number, hint?: string): PuppetError {
    const place = this.place(offset)
    const began = this.place(opening)
    const related = began.line === place.line ? [] : [{ label: `the ${what} starts here`, place: began }]
    return new PuppetError('SYNTAX', message, { place: related.length > 0 ? place : began, related, hint })
  }

  warn(message: string, start: number, end: number): void {
    this.context.findings.warn(this.place(start, end), message)
  }
}
