import { escapeRegexp } from '@pupcat/types'

/** Ruby's ways to learn where the site is. Puppet's own functions note it in the record, when they are called. */
const GIVES_A_PATH = /(?:\.find_file|\.find_template|\bmodulepath|\bPuppet::Module|\benvironment\.modules?)\b/
/** But for where Ruby finds its own libraries, or asks whether it is run as a program: that tells the code nothing. */
const NAMES_ITSELF = /^(?!.*(?:require|\bload\b|LOAD_PATH|\$[:0]|\$PROGRAM_NAME)).*\b(?:__FILE__|__dir__)/m
/** In a template, `file` is its own path. */
const TEMPLATE_PATH = /<%(?!#)(?:[^%]|%[^>])*?(?<![\w@.:$'"/-])file\b(?![:'"])/

/** Gives a text with each of these folders replaced, wherever a path starts with it. */
export function replacingFolders(folders: readonly string[], by: (at: number) => string): (text: string) => string {
  if (folders.length === 0) return (text) => text
  const pattern = new RegExp(`(?<![\\w.-])(?:${folders.map(escapeRegexp).join('|')})(?![\\w-]|\\.\\w)`, 'g')
  return (text) => text.replace(pattern, (folder) => by(folders.indexOf(folder)))
}

/** Carries records from the folders that they were made in to this checkout's. */
export class Move {
  /** Respells the paths in a text from there for here. */
  readonly forward: (text: string) => string
  readonly back: (text: string) => string
  private readonly left: readonly string[]

  constructor(there: readonly string[], here: readonly string[]) {
    const moved = there.flatMap((folder, at) => (folder === here[at] ? [] : [{ from: folder, to: here[at] ?? '' }]))
    this.left = moved.map(({ from }) => from)
    const reached = moved.map(({ to }) => to)
    this.forward = replacingFolders(this.left, (at) => reached[at] ?? '')
    this.back = replacingFolders(reached, (at) => this.left[at] ?? '')
  }

  /** `forward`, for each string of some plain data. */
  parse<T>(json: string): T {
    return JSON.parse(json, (_, value) => (typeof value === 'string' ? this.forward(value) : value))
  }

  /** A path that is written out stays as it is, though it looks like one that moved. */
  isNamedIn(text: string): boolean {
    return this.left.some((folder) => text.includes(folder))
  }

  /** Whether a node that read this file may do something else in other folders. It errs towards yes. */
  mattersTo(path: string, text: string): boolean {
    if (this.isNamedIn(text)) return true
    if (path.endsWith('/hiera.yaml')) return text.includes('../')
    if (!/\.(?:pp|epp|rb|erb)$/.test(path)) return false
    const code = text.replace(/^\s*#.*/gm, path.endsWith('.pp') || path.endsWith('.rb') ? '' : '$&')
    if (GIVES_A_PATH.test(code)) return true
    const hasMoved = this.back(path) !== path
    return hasMoved && (NAMES_ITSELF.test(code) || (!path.endsWith('.rb') && TEMPLATE_PATH.test(code)))
  }
}
