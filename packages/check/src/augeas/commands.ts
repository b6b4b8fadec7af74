import { didYouMean } from '@pupcat/diagnostics'
import { PRegexp } from '@pupcat/types'
import { type PathType, typeOfPath } from './path-expression.ts'
import { AugeasError, Scanner } from './scanner.ts'

const QUOTED = String.raw`'(?:[^'\\]|\\.?)*'|"(?:[^"\\]|\\.)*"`
const STRING_ARRAY = new RegExp(String.raw`^\[\s*(?:(?:${QUOTED})\s*(?:,\s*|(?=\])))*\]$`, 's')
const CHANGES = 'set setm rm remove clear clearm touch mv move rename ins insert defvar defnode'.split(' ')

/** Checks the commands of one `augeas` resource, in order, as Puppet's provider reads them. Throws AugeasErrors. */
export class CommandChecker {
  private readonly variables = new Map<string, PathType>()

  /** `context` goes before each relative path. */
  constructor(private readonly context: string) {}

  /** One line of `changes`. The provider ignores whatever follows a command's last argument. */
  change(text: string): void {
    const line = new CommandLine(text)
    switch (line.command) {
      case 'set':
      case 'rename':
        this.nodes(line)
        line.word()
        break
      case 'setm':
      case 'clearm': {
        this.nodes(line)
        const sub = line.word()
        if (sub !== '') this.selection(sub)
        if (line.command === 'setm') line.word()
        break
      }
      case 'rm':
      case 'remove':
      case 'clear':
      case 'touch':
        this.nodes(line)
        break
      case 'mv':
      case 'move':
        this.nodes(line)
        this.nodes(line)
        break
      case 'ins':
      case 'insert': {
        line.word()
        const where = line.word()
        if (where !== 'before' && where !== 'after')
          throw new AugeasError(`Invalid value '${where}' for where param: it is 'before' or 'after'`)
        this.nodes(line)
        break
      }
      case 'defvar':
        this.variables.set(line.word(), typeOfPath(this.path(line), this.variables))
        break
      case 'defnode':
        this.variables.set(line.word(), this.nodes(line))
        line.word()
        break
      default:
        throw unknown(line.command, CHANGES)
    }
  }

  /** The value of `onlyif`. */
  condition(text: string): void {
    const line = new CommandLine(text)
    if (!['get', 'match', 'values'].includes(line.command)) throw unknown(line.command, ['get', 'match', 'values'])
    this.nodes(line)
    if (line.command === 'get') {
      const comparator = line.comparator()
      const operand = line.word()
      if (comparator === '=~') new PRegexp(operand).validate()
      return
    }
    const clause = new CommandLine(line.rest)
    const verbs = ['include', 'not_include', '==', '!=', ...(line.command === 'match' ? ['size'] : [])]
    if (!verbs.includes(clause.command)) throw unknown(clause.command, verbs)
    if (clause.command.endsWith('include')) clause.word()
    else if (clause.command === 'size') clause.comparator()
    else if (!STRING_ARRAY.test(clause.rest.trim()))
      throw new AugeasError('Invalid array in command: it must be a list of quoted strings')
  }

  private path(line: CommandLine): string {
    const path = line.path().replace(/\/$/, '')
    if (/^[$/]/.test(path)) return path
    return this.context === '' || this.context.endsWith('/') ? this.context + path : `${this.context}/${path}`
  }

  private nodes(line: CommandLine): PathType {
    return this.selection(this.path(line))
  }

  private selection(path: string): PathType {
    // Augeas forgives one final slash, which a context with an empty path leaves.
    const type = typeOfPath(path.replace(/(?<=.)\/$/, ''), this.variables)
    if (type !== 'nodes')
      throw new AugeasError(`Invalid path expression: ${path} gives a ${type}, and selects no nodes`)
    return type
  }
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

  constructor(text: string) {
    super(text.trim())
    this.command = this.take(/\w+|[=!]=/y) ?? this.rest
  }

  /** A word, or a quoted string. */
  word(): string {
    this.next('string')
    const quoted = this.take(/'((?:[^\\']|\\.)*).?/sy) ?? this.take(/"((?:[^\\"]|\\.)*).?/sy)
    return quoted?.replace(/\\(['"])/g, '$1') ?? this.take(/\S+/y) ?? ''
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
    const path = this.text.slice(start, this.position)
    return /^['"]/.test(path) ? path.slice(1, -1) : path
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
