import type { Compiler } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { classesLike } from '@pupcat/site'
import type { Hierarchy } from './hierarchy.ts'

/** Where a node's role is named, for Hiera to find the role's data. */
export interface RoleVariable {
  /** The key of an entry of `nodes` that gives it. */
  readonly section: 'facts' | 'extensions'
  readonly name: string
  /** Those for which Hiera has a file. */
  readonly values: readonly string[]
}

/** The patterns for the site's role classes, each with its classes. */
export function roleClasses(compiler: Compiler): Map<string, string[]> {
  const { layout } = compiler
  const patterns = layout.moduleNames().flatMap((module) => {
    if (/^roles?$/.test(module)) return `${module}::*`
    const folders = layout.files.list(`${layout.module(module)?.directory}/manifests`)
    return folders.filter((name) => /^roles?$/.test(name)).map((name) => `${module}::${name}::*`)
  })
  // A module may have roles in another sense, as a firewall or a database does.
  const kinds = [
    patterns.filter((pattern) => /^roles?::/.test(pattern)),
    patterns.filter((pattern) => /^\w*(role|profile|site)/.test(pattern)),
    patterns.filter((pattern) => !isPublished(pattern, compiler)),
  ]
  const found = kinds
    .find((kind) => kind.length > 0)
    ?.map((pattern) => [pattern, classesLike(pattern, compiler)] as const)
  return new Map(found?.filter(([, classes]) => classes.length > 0))
}

function isPublished(pattern: string, { layout, settings }: Compiler): boolean {
  const module = layout.module(pattern.replace(/::.*/, ''))
  return module?.metadata !== undefined && module.directory !== settings.root
}

/** The variables of the hierarchy that name a role, but for those that the code itself sets. */
export function roleVariables({ layout }: Compiler, hierarchy: Hierarchy): RoleVariable[] {
  const site = (unlessFaulty(() => layout.siteManifests()) ?? []).map((path) => layout.files.text(path)).join('\n')
  const names = new Set(hierarchy.files.flatMap(({ variables }) => [...variables.keys()]))
  return [...names]
    .filter((name) => /^(trusted\.extensions\.)?[a-z]\w*$/.test(name) && /role$/.test(name))
    .flatMap((name): RoleVariable[] => {
      const values = hierarchy.valuesOf(name)
      if (name.includes('.')) return [{ section: 'extensions', name: name.replace(/.*\./, ''), values }]
      if (!new RegExp(`\\$${name}\\s*=[^=~]`).test(site)) return [{ section: 'facts', name, values }]
      return site.includes('pp_role') ? [{ section: 'extensions', name: 'pp_role', values }] : []
    })
}
