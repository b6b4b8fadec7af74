import type { Place, Source } from '@pupcat/diagnostics'

const INTERPOLATION = /%\{([^}]*)\}/g

/** Where code that is no manifest reads a variable or a fact. With no places, nothing is reported. */
export interface ReadSite {
  readonly language: 'hiera' | 'erb' | 'ruby'
  readonly places: readonly Place[]
}

/** Is there while a node is searched for what Puppet 8 needs changed, which is reported at the very line. */
export interface ReadWatch {
  /** While `work` runs, `siteOf` knows where a name is read. Where it does not, the Puppet code's call is the place. */
  readingAt<T>(siteOf: (name: string) => ReadSite | undefined, work: () => T): T
  /** Tells of what only a lenient `strict` setting lets pass. `name` is the variable that is not set, if that is it. */
  noteStrict(message: string, place: Place | undefined, name?: string): void
}

/** The lines from `first` to `last` that interpolate `expression`, comments aside. */
export function linesWith(source: Source, expression: string, first = 1, last = source.lineCount): Place[] {
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index)
  const hasIt = (text: string): boolean =>
    !/^\s*#/.test(text) &&
    [...text.matchAll(INTERPOLATION)].some(([, inside = '']) => bare(inside) === bare(expression))
  return lines.filter((line) => hasIt(source.lineText(line))).map((line) => source.placeOfLine(line))
}

/** The lines that interpolate `expression` in the value of the key at `place`. */
export function linesInValue(place: Place, expression: string): Place[] {
  const { source, line } = place
  const indentOf = (at: number): number => source.lineText(at).search(/\S/)
  const isInValue = (at: number): boolean => indentOf(at) > indentOf(line) || /^\s*(?:[-#]|$)/.test(source.lineText(at))
  let last = line
  while (last < source.lineCount && isInValue(last + 1)) last++
  return linesWith(source, expression, line, last)
}

/** Without `scope()`, and without the quotes that YAML may have escaped. */
function bare(expression: string): string {
  return expression.replace(/scope\(|[\s"'\\)]/g, '')
}
