import { join } from 'node:path'
import type { CompilerSettings } from '@pupcat/compiler'
import { locate, PuppetError } from '@pupcat/diagnostics'
import { branchOf } from './folder/local-git.ts'
import { limitTo } from './limit.lazy.ts'
import type { DownloadOptions } from './options.ts'
import { DependencyResolver } from './sources/dependencies.ts'
import type { Fetcher } from './sources/fetcher.ts'
import type { Metadata } from './sources/forge-answers.ts'
import { gitRef } from './wanted/checks.ts'
import { type ModuleList, moduleNameOf, type Wanted } from './wanted/wanted.ts'

export const DEFAULT_JOBS = 8

/** The modules of a list, with a release for each of its dependencies. */
export async function wantedBy(
  list: ModuleList,
  { layout }: CompilerSettings,
  fetcher: Fetcher,
  installed: (name: string) => Metadata | undefined,
): Promise<Wanted[]> {
  const { folder, forge, modules, requirements } = list
  const provided = [...modules, ...(layout.modules ?? [])].map(({ name }) => name)
  const choices = await new DependencyResolver(fetcher.forge(forge), provided, installed).resolve(requirements)
  const dependencies = choices.map(({ slug, version, place }): Wanted => {
    const name = moduleNameOf(slug)
    return { name, path: join(folder, name), origin: { kind: 'forge', slug, version, forge }, place }
  })
  return [...modules, ...dependencies]
}

/** What `:control_branch` stands for at `ref`, or without one in the working tree. git is asked only if it is used. */
export function controlBranchAt(root: string, options: DownloadOptions, ref?: string): () => string | undefined {
  return () => {
    const branch = (ref === undefined || ref === 'HEAD' ? options.controlBranch : undefined) ?? branchOf(root, ref)
    return branch && gitRef(branch)
  }
}

/** Works on several modules at once. It ends only when all work has, even if some of it throws. */
export async function sideBySide<T>(
  modules: readonly Wanted[],
  { jobs = DEFAULT_JOBS, onProgress }: DownloadOptions & { readonly jobs?: number | undefined },
  work: (wanted: Wanted) => Promise<T>,
): Promise<T[]> {
  const limit = limitTo(jobs)
  let done = 0
  const count = (): void => onProgress?.(++done, modules.length)
  const results = await Promise.allSettled(modules.map((wanted) => limit(work, wanted).finally(count)))
  return results.map((result, at) => {
    if (result.status === 'fulfilled') return result.value
    throw locate(result.reason, modules[at]?.place)
  })
}

export function unsupported({ name }: Wanted, what: string): PuppetError {
  return new PuppetError('UNSUPPORTED', `'${name}' comes from ${what}, which pupcat does not fetch`, {
    hint: 'Put it in its folder by other means. It is then left alone.',
  })
}
