/** A mistake in an Augeas command or path expression. */
export class AugeasError extends Error {}

/** Reads a text from left to right. */
export class Scanner {
  position = 0

  constructor(readonly text: string) {}

  get rest(): string {
    return this.text.slice(this.position)
  }

  /** Whether the text goes on with a match of `pattern`, which is sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position
    return pattern.test(this.text)
  }

  /** Consumes a match of `pattern`, which is sticky, and gives its first group, or all of it if it has none. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)
    if (!found) return undefined
    this.position += found[0].length
    return found[1] ?? found[0]
  }
}
