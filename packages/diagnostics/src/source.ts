/** A text that places point into. Offsets count UTF-16 units, and become line and column only when asked. */
export class Source {
  private lineStarts: number[] | undefined

  /** `file` is an absolute path, or null for code given as a string. */
  constructor(
    readonly file: string | null,
    readonly text: string,
  ) {
    this.lineStarts = undefined
  }

  /** The 1-based line that holds `offset`. */
  lineAt(offset: number): number {
    const starts = this.starts()
    let low = 0
    let high = starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    return low + 1
  }

  /** The 1-based column of `offset`, in code points. */
  columnAt(offset: number): number {
    return [...this.text.slice(this.offsetOfLine(this.lineAt(offset)), offset)].length + 1
  }

  offsetOfLine(line: number): number {
    return this.starts()[line - 1] ?? this.text.length
  }

  /** The text of a 1-based line, without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.offsetOfLine(line), this.offsetOfLine(line + 1)).replace(/\r?\n$/, '')
  }

  get lineCount(): number {
    return this.starts().length
  }

  /** A place that covers a whole line, for tools that report no column. */
  placeOfLine(line: number): Place {
    const text = this.lineText(line)
    const start = this.offsetOfLine(line)
    const at = start + text.length - text.trimStart().length
    return new Place(this, at, at, start + text.length)
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts
    const starts = [0]
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1)
    this.lineStarts = starts
    return starts
  }
}

/** A range of a source. `at` is the one offset in it that Puppet reports, such as an operator's. */
export class Place {
  private knownLine: number

  constructor(
    readonly source: Source,
    readonly at: number,
    readonly start: number = at,
    readonly end: number = at + 1,
  ) {
    this.knownLine = 0
  }

  get file(): string | null {
    return this.source.file
  }

  get line(): number {
    if (this.knownLine === 0) this.knownLine = this.source.lineAt(this.at)
    return this.knownLine
  }

  get column(): number {
    return this.source.columnAt(this.at)
  }

  /** Puppet's way to cite a place inside a message: `(file: /a.pp, line: 3)`. */
  toString(): string {
    return this.file === null ? `(line: ${this.line})` : `(file: ${this.file}, line: ${this.line})`
  }
}
