import { didYouMean } from '@pupcat/diagnostics'
import { AugeasError, Scanner } from './scanner.ts'

const QUOTED = String.raw`'(?:[^'\\]|\\.?)*'|"(?:[^"\\]|\\.)*"`
const STRING_ARRAY = new RegExp(String.raw`^\[\s*(?:(?:${QUOTED})\s*(?:,\s*|(?=\])))*\]$`, 's')

/** The commands of `changes`, and what each takes. */
const ARGUMENTS: Readonly<Record<string, readonly ('path' | 'word')[]>> = {
  set: ['path', 'word'],
  setm: ['path', 'word', 'word'],
  rm: ['path'],
  remove: ['path'],
  clear: ['path'],
  clearm: ['path', 'word'],
  touch: ['path'],
  mv: ['path', 'path'],
  move: ['path', 'path'],
  rename: ['path', 'word'],
  ins: ['word', 'word', 'path'],
  insert: ['word', 'word', 'path'],
  defvar: ['word', 'path'],
  defnode: ['word', 'path', 'word'],
}

/** One line of `changes`, with no quotes, and with the context before each relative path. */
export interface Change {
  readonly command: string
  readonly args: readonly string[]
  /** Those of `args` that are paths. */
  readonly paths: readonly string[]
}

/** The value of `onlyif`. */
export interface Condition {
  readonly command: string
  readonly path: string
  /** A comparator, `include`, `not_include` or `size`. */
  readonly test: string
  /** What `size` compares by. */
  readonly comparator?: string
  readonly operand: string | readonly string[]
}

/** Reads a line as Puppet's provider does, which ignores whatever follows the last argument. Throws AugeasErrors. */
export function parseChange(text: string, context: string): Change {
  const line = new CommandLine(text, context)
  const { command } = line
  const kinds = Object.hasOwn(ARGUMENTS, command) ? ARGUMENTS[command] : undefined
  if (!kinds) throw unknown(command, Object.keys(ARGUMENTS))
  const args = kinds.map((kind) => line[kind]())
  const [, where] = args
  if (command.startsWith('ins') && where !== 'before' && where !== 'after')
    throw new AugeasError(`Invalid value '${where}' for where param: it is 'before' or 'after'`)
  return { command, args, paths: args.filter((_, index) => kinds[index] === 'path') }
}

export function parseCondition(text: string, context: string): Condition {
  const line = new CommandLine(text, context)
  const { command } = line
  if (!['get', 'match', 'values'].includes(command)) throw unknown(command, ['get', 'match', 'values'])
  const path = line.path()
  if (command === 'get') return { command, path, test: line.comparator(), operand: line.word() }

  const clause = new CommandLine(line.rest, context)
  const { command: test } = clause
  const verbs = ['include', 'not_include', '==', '!=', ...(command === 'match' ? ['size'] : [])]
  if (!verbs.includes(test)) throw unknown(test, verbs)
  if (test.endsWith('include')) return { command, path, test, operand: clause.word() }
  if (test === 'size') return { command, path, test, comparator: clause.comparator(), operand: clause.rest.trim() }
  if (!STRING_ARRAY.test(clause.rest.trim()))
    throw new AugeasError('Invalid array in command: it must be a list of quoted strings')
  return { command, path, test, operand: (clause.rest.match(new RegExp(QUOTED, 'gs')) ?? []).map(listItem) }
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', s: ' ' }

/** The strings of a list are quoted as in Ruby. */
function listItem(quoted: string): string {
  const inside = quoted.slice(1, -1)
  if (quoted.startsWith("'")) return inside.replace(/\\([\\'])/g, '$1')
  return inside.replace(/\\(.)/gs, (_, escaped: string) => ESCAPES[escaped] ?? escaped)
}

function unknown(command: string, known: readonly string[]): AugeasError {
  return new AugeasError(
    `Unknown command '${command}'. ${didYouMean(command, known) ?? `It must be one of: ${known.join(', ')}`}`,
  )
}

/** A command and its arguments, which are read one at a time. */
class CommandLine extends Scanner {
  readonly command: string
  private count = 0

  /** `context` goes before each relative path. */
  constructor(
    text: string,
    private readonly context: string,
  ) {
    super(text.trim())
    this.command = this.take(/\w+|[=!]=/y) ?? this.rest
  }

  /** A word, or a quoted string. */
  word(): string {
    this.next('string')
    const quoted =
      this.take(/'((?:[^\\']|\\.)*).?/sy)?.replaceAll("\\'", "'") ??
      this.take(/"((?:[^\\"]|\\.)*).?/sy)?.replaceAll('\\"', '"')
    return quoted ?? this.take(/\S+/y) ?? ''
  }

  /** Runs to the first white space outside brackets and quotes. */
  path(): string {
    this.next('path')
    const start = this.position
    const open = new Set<string>()
    let depth = 0
    while (depth > 0 || open.size > 0 || !this.sees(/\s/y)) {
      const char = this.take(/\\?./sy)
      if (char === undefined) break
      if (char === '[') depth++
      else if (char === ']' && --depth < 0) throw new AugeasError("unmatched ']'")
      else if ((char === "'" || char === '"') && !open.delete(char)) open.add(char)
    }
    const written = this.text.slice(start, this.position)
    const path = (/^['"]/.test(written) ? written.slice(1, -1) : written).replace(/\/$/, '')
    const { context } = this
    if (/^[$/]/.test(path)) return path
    return context === '' || context.endsWith('/') ? context + path : `${context}/${path}`
  }

  comparator(): string {
    const comparator = this.take(/\s*([=!<>]=|=~|[<>])/y)
    if (comparator === undefined) throw new AugeasError(`invalid comparator for command ${this.command}`)
    this.count++
    return comparator
  }

  private next(kind: 'string' | 'path'): void {
    this.take(/\s*/y)
    this.count++
    if (this.rest === '') throw new AugeasError(`missing ${kind} argument ${this.count} for ${this.command}`)
  }
}
