import { Place, PuppetError, type Source } from '@pupcat/diagnostics'

/** Thrown where the quick reader leaves a document to the general one. */
export class UnusualYaml extends Error {}

export const NO_TOKEN = 'found character that cannot start any token while scanning for the next token'

export function yamlError(source: Source, at: number, cause: string, hint?: string): PuppetError {
  return new PuppetError('BAD_DATA', `Invalid YAML: ${cause}`, { place: new Place(source, at), hint })
}

/** A position in YAML text whose lines end in `\n`. */
export class YamlCursor {
  readonly text: string
  at = 0
  lineStart = 0
  /** Where the first token of the latest line is. */
  private firstToken = -1

  constructor(readonly source: Source) {
    this.text = source.text
  }

  get column(): number {
    return this.at - this.lineStart
  }

  get next(): string | undefined {
    return this.text[this.at]
  }

  get startsLine(): boolean {
    return this.at === this.firstToken
  }

  /** At the end of the text, or at `---` or `...`. */
  get endsDocument(): boolean {
    return this.at >= this.text.length || (this.at === this.lineStart && this.isMarkerAt(this.at))
  }

  isMarkerAt(at: number): boolean {
    return (this.text.startsWith('---', at) || this.text.startsWith('...', at)) && this.isBlankAt(at + 3)
  }

  isBlankAt(at: number): boolean {
    const code = this.text.charCodeAt(at)
    return code === 0x20 || code === 0x0a || code === 0x09 || at >= this.text.length
  }

  /** Whether `-`, `:` or `?` stands here on its own. */
  sees(indicator: string): boolean {
    return this.text[this.at] === indicator && this.isBlankAt(this.at + 1)
  }

  /** Consumes what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    const start = this.at
    pattern.lastIndex = start
    if (!pattern.test(this.text)) return undefined
    this.at = pattern.lastIndex
    return this.text.slice(start, this.at)
  }

  skipBlanks(): void {
    while (this.text[this.at] === ' ' || this.text[this.at] === '\t') this.at++
  }

  /** Moves to the next token, past comments and line ends. Outside brackets, no line may start with a tab. */
  skipToToken(inFlow: boolean): void {
    const { text } = this
    let leading = this.at === this.lineStart
    for (; ; this.at++) {
      const code = text.charCodeAt(this.at)
      if (code === 0x0a) {
        this.lineStart = this.at + 1
        leading = true
      } else if (code === 0x23) this.at = this.lineEnd(this.at) - 1
      else if (code === 0x09) {
        if (leading && !inFlow) this.refuseTab(this.at)
      } else if (code !== 0x20) break
    }
    if (leading) this.firstToken = this.at
  }

  /** Notes that the cursor has moved to the first token, or the comment, of the line at `lineStart`. */
  enterLine(lineStart: number): void {
    this.lineStart = lineStart
    this.firstToken = this.at
  }

  lineEnd(from: number): number {
    const end = this.text.indexOf('\n', from)
    return end < 0 ? this.text.length : end
  }

  refuseTab(at: number): never {
    this.fail(`${NO_TOKEN}: a tab where indentation was expected`, at, 'Indent with spaces.')
  }

  fail(cause: string, at: number = this.at, hint?: string): never {
    throw yamlError(this.source, at, cause, hint)
  }
}
