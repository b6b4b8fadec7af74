import type { Change } from '../../augeas/commands.ts'
import { command } from './augtool.ts'

/** The files of one run by their paths, each with its lens. */
export type LensByFile = ReadonlyMap<string, string>

export function loadScript(files: LensByFile): string[] {
  // A name such as `@Hosts` finds only a module that is loaded. Naming any lens of the module loads it.
  const modules = [...new Set(files.values())].filter((lens) => lens.startsWith('@'))
  const preloads = modules.map((lens, index) =>
    command('set', `/augeas/load/module${index}/lens`, `${lens.slice(1)}.lns`),
  )
  return [...preloads, ...transformsFor(files), 'load']
}

/**
 * Writes one line for each file, which says whether it has a tree. That is how a removed file shows, since Augeas
 * itself gets no chance to remove one.
 */
export function presenceScript(files: LensByFile): string[] {
  return Array.from(files.keys(), (path) => command('count', `/files${path.replace(/[^\w/.-]/g, '\\$&')}`))
}

export function changeScript(changes: readonly Change[]): string[] {
  return changes.map(({ command: name, args }) => command(name === 'remove' ? 'rm' : name, ...args))
}

/**
 * Where Augeas saves and deletes follows from labels and from `/augeas`, and commands can put `..` in both. So all of
 * `/augeas` is made anew, with transforms that match the run's own files and no other path.
 */
export function saveScript(files: LensByFile): string[] {
  return ['rm /augeas', 'set /augeas/save overwrite', ...transformsFor(files), 'save', 'errors']
}

function transformsFor(files: LensByFile): string[] {
  return [...files].flatMap(([path, lens], index) => [
    command('set', `/augeas/load/file${index}/lens`, lens),
    command('set', `/augeas/load/file${index}/incl`, path.replace(/[*?[\]\\]/g, '\\$&')),
  ])
}
