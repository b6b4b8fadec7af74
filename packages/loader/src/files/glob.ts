import { PuppetError } from '@pupcat/diagnostics'
import type { FileKind } from './disk.ts'

/** What a glob needs of a file system. */
export interface GlobTree {
  kind(path: string): FileKind | undefined
  list(directory: string): string[]
  isLink(path: string): boolean
}

const ANY_FOLDERS = Symbol('**')
type Segment = string | RegExp | typeof ANY_FOLDERS

const MAX_ALTERNATIVES = 10_000

/** Ruby's `Dir.glob`: braces expand in their own order, folders are walked in byte order, and wildcards skip dot files. */
export function glob(tree: GlobTree, pattern: string, base: string): string[] {
  const found: string[] = []
  for (const alternative of expandBraces(pattern, [])) {
    const parts = alternative.split('/').filter((part) => part !== '')
    const foldersOnly = alternative.endsWith('/')
    const segments = parts.map((part, index) =>
      part === '**' && (foldersOnly || index < parts.length - 1) ? ANY_FOLDERS : compileSegment(part),
    )
    walk(tree, alternative.startsWith('/') ? '' : base.replace(/\/$/, ''), segments, [0], (path) => {
      const kind = tree.kind(path)
      if (foldersOnly ? kind === 'directory' : kind) found.push(path)
    })
  }
  return found
}

/** `states` are the positions in `segments` that `path` has reached. */
function walk(tree: GlobTree, path: string, segments: Segment[], states: number[], emit: (path: string) => void): void {
  const reached = new Set(states)
  for (const state of reached) if (segments[state] === ANY_FOLDERS) reached.add(state + 1)
  if (reached.delete(segments.length)) emit(path)
  const pending = Array.from(reached, (state) => segments[state])
  const literals = pending.filter((segment) => typeof segment === 'string')
  const names = literals.length === pending.length ? literals : tree.list(path || '/')
  for (const name of new Set(names)) {
    const child = `${path}/${name}`
    const next: number[] = []
    for (const state of reached) {
      const segment = segments[state]
      if (segment === ANY_FOLDERS) {
        if (name[0] !== '.' && tree.kind(child) === 'directory' && !tree.isLink(child)) next.push(state)
      } else if (segment instanceof RegExp ? segment.test(name) : segment === name) next.push(state + 1)
    }
    if (next.length > 0) walk(tree, child, segments, next, emit)
  }
}

function compileSegment(part: string): string | RegExp {
  if (!/[*?[]/.test(part.replace(/\\./g, ''))) return part.replace(/\\(.)/g, '$1')
  const body = part.replace(/\\(.)|\*+|\[([!^]?)((?:\\.|[^\]\\])*)\]|./gsu, (token, escaped, negated, members) => {
    if (members !== undefined) return `[${negated ? '^' : ''}${compileMembers(members)}]`
    if (token[0] === '*') return '.*'
    if (token === '[') return '[]'
    return token === '?' ? '.' : quote(escaped ?? token)
  })
  return new RegExp(`^${/^\\?\./.test(part) ? '' : '(?!\\.)'}${body}$`, 'su')
}

function compileMembers(members: string): string {
  return members.replace(/\\?(.)(?:-\\?(.))?/gsu, (_, low: string, high: string | undefined) =>
    high === undefined ? quote(low) : `${quote(low)}${low <= high ? '-' : ''}${quote(high)}`,
  )
}

function quote(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`
}

function expandBraces(pattern: string, into: string[]): string[] {
  let cuts: number[] = []
  let depth = 0
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern[at]
    if (character === '\\') at++
    else if (character === '{' && depth++ === 0) cuts = [at]
    else if (character === ',' && depth === 1) cuts.push(at)
    else if (character === '}' && depth > 0 && --depth === 0) {
      const [before, after] = [pattern.slice(0, cuts[0]), pattern.slice(at + 1)]
      for (const [index, cut] of cuts.entries()) {
        expandBraces(before + pattern.slice(cut + 1, cuts[index + 1] ?? at) + after, into)
      }
      return into
    }
  }
  if (depth === 0 && into.push(pattern) > MAX_ALTERNATIVES) {
    throw new PuppetError('LIMIT', `The braces of a glob expand to more than ${MAX_ALTERNATIVES} patterns`)
  }
  return into
}
