import { posix } from 'node:path'
import type { MachineView } from '../machine/machine.ts'
import { rooted, wildcard } from '../machine/paths.ts'

/** A lens, and the shell patterns of the files that it is for. */
export interface Transform {
  lens: string
  readonly incl: string[]
  readonly excl: string[]
}

/** Reads what `print /augeas/load` writes. */
export function readTransforms(output: string): Transform[] {
  const transforms = new Map<string, Transform>()
  for (const [, name = '', key, quoted = ''] of output.matchAll(/^\/augeas\/load\/([^/\n]+)\/(\w+)\S* = "(.*)"$/gm)) {
    const transform = transforms.get(name) ?? { lens: '', incl: [], excl: [] }
    transforms.set(name, transform)
    const value = quoted.replace(/\\(.)/g, '$1')
    if (key === 'lens') transform.lens = value
    else if (key === 'incl' || key === 'excl') transform[key].push(value)
  }
  return [...transforms.values()]
}

/** The part of each path under `/files` in an expression that has no wildcard, predicate or variable, as a file's path. */
export function literalPaths(expression: string): string[] {
  const absolute = /^[/$]/.test(expression) ? expression : `/files/${expression}`
  if (absolute.startsWith('//')) return ['/']
  return Array.from(
    absolute.matchAll(/(?<![\w/\]*])\/files(?!\w)((?:\/(?:\\.|[^\\/[\]*()|=!,\s'"])+)*)/gs),
    ([, path]) => rooted((path ?? '').replace(/\\(.)/gs, '$1')),
  )
}

/** The files that commands on these paths can reach, each with its lens. One that a path names need not exist yet. */
export function filesAt(
  paths: readonly string[],
  transforms: readonly Transform[],
  machine: MachineView,
): Map<string, string> {
  const found = new Map<string, string>()
  const add = (path: string): boolean => {
    const transform = machine.kindOf(path) !== 'directory' && transforms.find((each) => covers(each, path))
    if (transform) found.set(path, transform.lens)
    return Boolean(transform)
  }
  for (const path of new Set(paths)) {
    const names = path.split('/')
    if (names.some((_, index) => index > 0 && add(names.slice(0, index + 1).join('/')))) continue
    // The path names a folder, and goes on with a wildcard or through a variable.
    const prefix = path === '/' ? '/' : `${path}/`
    const patterns = transforms.flatMap(({ incl }) => incl).filter((pattern) => mayLieBelow(pattern, names))
    for (const file of patterns.flatMap((pattern) => machine.glob(pattern))) if (file.startsWith(prefix)) add(file)
  }
  return found
}

function covers({ incl, excl }: Transform, path: string): boolean {
  const excludes = (pattern: string): boolean =>
    wildcard(pattern).test(pattern.includes('/') ? path : posix.basename(path))
  return incl.some((pattern) => wildcard(rooted(pattern)).test(path)) && !excl.some(excludes)
}

function mayLieBelow(pattern: string, names: readonly string[]): boolean {
  const parts = rooted(pattern).split('/')
  return names.every((name, index) => name === '' || wildcard(parts[index] ?? '').test(name))
}
