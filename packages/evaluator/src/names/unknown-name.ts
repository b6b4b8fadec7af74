import { nearest } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { capitalizeSegments } from '@pupcat/types'

type NameKind = 'class' | 'function' | 'dataType' | 'resourceType'

export interface NameAdvice {
  /** The nearest name that exists, and where we looked. */
  readonly hint: string
  /** Whether a known name is so near that this is likely a typing mistake. */
  readonly isSlip: boolean
}

export function unknownNameHint(layout: Layout, kind: NameKind, written: string, others: readonly string[]): string {
  return adviseOnName(layout, kind, written, others).hint
}

export function adviseOnName(layout: Layout, kind: NameKind, written: string, others: readonly string[]): NameAdvice {
  const name = written.replace(/^::/, '').toLowerCase()
  const kinds: NameKind[] = kind === 'dataType' ? ['dataType', 'resourceType', 'class'] : [kind]
  if (kind === 'resourceType') kinds.push('class')
  const near = nearest(name, [...others, ...kinds.flatMap((one) => layout.knownNames(one, name))])
  const suggestion = near && `Did you mean '${kind === 'dataType' ? capitalizeSegments(near) : near}'?`
  return { hint: [suggestion, whereWeLooked(layout, kind, name)].filter(Boolean).join('\n'), isSlip: Boolean(near) }
}

function whereWeLooked(layout: Layout, kind: NameKind, name: string): string {
  const [moduleName = ''] = name.split('::')
  const modulePath = `the module path (${layout.modulePath.join(':') || 'empty'})`
  const problem = layout.moduleProblem(name)
  if (problem) return problem.message
  if (!layout.module(moduleName) && (kind === 'class' || name.includes('::'))) {
    return layout.withInstallAdvice(`There is no module '${moduleName}' in ${modulePath}.`, moduleName)
  }
  const paths = layout.searchedPaths(kind === 'resourceType' ? 'class' : kind, name)
  if (!name.includes('::') && kind !== 'class') {
    return layout.withInstallAdvice(`Looked in the environment and in each module of ${modulePath}.`, undefined)
  }
  return `Looked in ${paths.join(', ')}.`
}
