import { extname } from 'node:path'
import { type ErrorCode, type Place, PuppetError } from '@pupcat/diagnostics'

/** A place in a manifest, template or data file. Lines and columns count from 1, in code points. */
export interface SourcePlace {
  /** An absolute path, or null for code that was given as a string. */
  readonly file: string | null
  readonly line: number
  readonly column: number
  /** The text of the line, and the columns `from` up to `to` that are at fault. Absent where it might show a secret. */
  readonly excerpt?: { readonly text: string; readonly from: number; readonly to: number } | undefined
}

/** An error as plain data, which survives JSON and the trip between threads. */
export interface Problem {
  readonly code: ErrorCode
  readonly message: string
  readonly place?: SourcePlace | undefined
  /** Advice: a "did you mean", where we looked, the flag that helps. */
  readonly hint?: string | undefined
  /** Other places that explain it, such as the first of two declarations. */
  readonly related: readonly { readonly label: string; readonly place: SourcePlace }[]
  /** The classes, defines, functions and templates that led here, innermost first, and where each was entered. */
  readonly callStack: readonly { readonly name: string; readonly place?: SourcePlace | undefined }[]
  /** Further problems that were found at the same time, as `check` finds them. */
  readonly more?: readonly Problem[] | undefined
  /** For an error in a compile, the class that Puppet would raise, such as `Puppet::PreformattedError`. */
  readonly rubyClass?: string | undefined
  /** Puppet's whole text for it, with `Evaluation Error:`, the place and the node. */
  readonly rubyMessage?: string | undefined
}

const DATA_EXTENSIONS = ['.yaml', '.yml', '.eyaml', '.json', '.conf']
const SENSITIVE_LITERAL = /(\bSensitive(?:\.new)?\s*\(\s*)('(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?)/g
const URL_CREDENTIALS = /(?<=\bhttps?:\/\/)[^/\s'"]*(?=@)/g
const LONGEST_EXCERPT = 160

/** Takes whatever was thrown. Anything but a PuppetError is the machine's fault or ours. */
export function toProblem(error: unknown): Problem {
  if (!(error instanceof PuppetError)) return toProblem(asPuppetError(error))
  return {
    code: error.code,
    message: error.message,
    place: error.place && toSourcePlace(error.place, true),
    hint: (error.code === 'INTERNAL' && debugTrace(error.cause)) || error.hint,
    related: error.related.map(({ label, place }) => ({ label, place: toSourcePlace(place, true) })),
    callStack: error.frames.map(({ name, place }) => ({ name, place: place && toSourcePlace(place) })),
    more: error.more.length > 0 ? error.more.map(toProblem) : undefined,
    ...error.inPuppet,
  }
}

export function toSourcePlace(place: Place, withExcerpt = false): SourcePlace {
  const position = { file: place.file, line: place.line, column: place.column }
  return withExcerpt ? { ...position, excerpt: excerptOf(place) } : position
}

function excerptOf(place: Place): SourcePlace['excerpt'] {
  const { source, line } = place
  const characters = Array.from(withoutSecrets(source.lineText(line), place.file))
  const from = place.column
  const to = source.lineAt(place.end) === line ? source.columnAt(place.end) : characters.length + 1
  const skipped = characters.length > LONGEST_EXCERPT ? Math.max(0, from - LONGEST_EXCERPT / 2) : 0
  const shown = characters.slice(skipped, skipped + LONGEST_EXCERPT)
  return {
    text: shown.join(''),
    from: from - skipped,
    to: Math.max(from - skipped + 1, Math.min(to - skipped, shown.length + 1)),
  }
}

/** Any value of a data file may be a secret, so only its keys and punctuation show. Columns stay where they are. */
function withoutSecrets(line: string, file: string | null): string {
  const mask = (text: string): string => text.replace(/[^\s'"[\]{},]/gu, '*')
  if (
    file === null ||
    !DATA_EXTENSIONS.includes(extname(file)) ||
    /(^|[\\/])(hiera|metadata|pupcat)\.\w+$/.test(file)
  ) {
    return line
      .replace(SENSITIVE_LITERAL, (_, call: string, literal: string) => call + mask(literal))
      .replace(URL_CREDENTIALS, mask)
  }
  const key = /^[\s{-]*(?:["']?[\w:.-]+["']?\s*[:=](?=[\s"]|$))?/.exec(line)?.[0] ?? ''
  return key + mask(line.slice(key.length))
}

function asPuppetError(error: unknown): PuppetError {
  const message = String((error as Partial<Error> | undefined)?.message ?? error)
  if (typeof error === 'object' && error !== null && 'syscall' in error) return new PuppetError('EXTERNAL', message)
  if (/^Maximum call stack size/.test(message)) return new PuppetError('LIMIT', 'Code or data is nested too deeply')
  if (/^Invalid (string|array) length|maximum size exceeded/.test(message)) {
    return new PuppetError('LIMIT', 'A value is too large')
  }
  return new PuppetError('INTERNAL', `Internal error: ${message}`, {
    hint: debugTrace(error) ?? 'This is a fault in pupcat. Please report it, with the output under PUPCAT_DEBUG=1.',
  })
}

function debugTrace(error: unknown): string | undefined {
  return process.env.PUPCAT_DEBUG ? (error as Partial<Error> | undefined)?.stack : undefined
}
