import type { Compiler } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { isPattern, isRegexp, namesLike } from '../nodes/patterns.ts'

export function isClassName(name: string): boolean {
  return /^[a-z]\w*(::[a-z\d_]\w*)*$/.test(name)
}

/** The classes of the modules that a pattern matches, sorted. A plain name stands for itself, whether it exists or not. */
export function classesLike(pattern: string, compiler: Compiler): string[] {
  if (!isPattern(pattern)) return [pattern]
  // A repository's regex may never end.
  return compiler.withinTimeLimit(() => {
    const { layout } = compiler
    const [start = ''] = isRegexp(pattern) ? [] : pattern.split('*', 1)
    const modules = layout.moduleNames().filter((name) => name.startsWith(start) || start.startsWith(`${name}:`))
    const names = modules.flatMap((name) => layout.knownNames('class', `${name}::`))
    return namesLike(pattern, [...new Set(names)])
      .filter((name) => isClassName(name) && mayBeClass(name, layout))
      .sort()
  })
}

/** A file that does not parse counts, so that its node fails rather than drops out of the fleet. */
function mayBeClass(name: string, layout: Layout): boolean {
  const [module, ...rest] = name.split('::')
  const path = `${layout.module(module ?? '')?.directory}/manifests/${rest.join('/') || 'init'}.pp`
  try {
    return layout.manifest(path).program.body.some(({ kind }) => kind === 'class')
  } catch (error) {
    if (error instanceof PuppetError) return true
    throw error
  }
}
