import { nearest } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { capitalizeSegments } from '@pupcat/types'

type NameKind = 'class' | 'function' | 'dataType' | 'resourceType'

/** The nearest name that exists, and where we looked. */
export function unknownNameHint(layout: Layout, kind: NameKind, written: string, others: readonly string[]): string {
  const name = written.replace(/^::/, '').toLowerCase()
  const kinds: NameKind[] = kind === 'dataType' ? ['dataType', 'resourceType', 'class'] : [kind]
  if (kind === 'resourceType') kinds.push('class')
  const near = nearest(name, [...others, ...kinds.flatMap((one) => layout.knownNames(one, name))])
  const suggestion = near && `Did you mean '${kind === 'dataType' ? capitalizeSegments(near) : near}'?`
  return [suggestion, whereWeLooked(layout, kind, name)].filter(Boolean).join('\n')
}

function whereWeLooked(layout: Layout, kind: NameKind, name: string): string {
  const [moduleName = ''] = name.split('::')
  const modulePath = `the module path (${layout.modulePath.join(':') || 'empty'})`
  const problem = layout.moduleProblem(name)
  if (problem) return problem.message
  if (!layout.module(moduleName) && (kind === 'class' || name.includes('::'))) {
    return `There is no module '${moduleName}' in ${modulePath}.`
  }
  const paths = layout.searchedPaths(kind === 'resourceType' ? 'class' : kind, name)
  if (!name.includes('::') && kind !== 'class') return `Looked in the environment and in each module of ${modulePath}.`
  return `Looked in ${paths.join(', ')}.`
}
