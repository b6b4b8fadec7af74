export interface Verdict {
  readonly pass: boolean
  /** Says why the test fails: under `not` when `pass` is true. */
  readonly message: () => string
}

/** A heading with its lines indented below it, or nothing when there are none. */
export function section(heading: string, lines: readonly string[], most = 8): string[] {
  if (lines.length === 0) return []
  const shown = lines.length > most + 1 ? [...lines.slice(0, most), `and ${lines.length - most} more`] : lines
  return [[heading, ...shown].join('\n  ')]
}

export function paragraphs(...parts: (string | readonly string[])[]): string {
  return parts.flat().join('\n\n')
}
