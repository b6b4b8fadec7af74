import { existsSync, readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import type { Layout } from '@pupcat/loader'
import { findCodeFolder } from '@pupcat/site'
import type { Setting } from '../draft/draft.ts'
import { isForTests } from './repository-files.ts'

export function codeFolderSettings(root: string): Setting[] {
  const folder = findCodeFolder(root)
  if (folder === undefined) return []
  return [{ keys: ['paths', 'code'], value: relative(root, folder), reason: 'The Puppet code is in this folder.' }]
}

/** Where `environment.conf` has no module path, a server's `puppet.conf` has it, and so the repository does not say. */
export function modulePathSettings(root: string, layout: Layout): Setting[] {
  const isModule = layout.options.modules?.length
  if (isModule || layout.environmentSettings.has('modulepath')) return []
  const folders = [...new Set([layout.directory, root])]
    .flatMap(subfolders)
    .filter((folder) => !isForTests(relative(root, folder)) && holdsModules(folder))
  if (folders.every((folder) => layout.modulePath.includes(folder))) return []
  const value = [...new Set([...layout.modulePath, ...folders])].map((folder) => relative(root, folder))
  const reason = 'No environment.conf gives a module path, and these folders hold modules.'
  return [{ keys: ['paths', 'modules'], value, reason, isGuess: true }]
}

function holdsModules(folder: string): boolean {
  const isModule = (inner: string): boolean =>
    existsSync(join(inner, 'manifests')) && !existsSync(join(inner, 'manifests/site.pp'))
  return !folder.endsWith('/environments') && subfolders(folder).some(isModule)
}

function subfolders(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []
  return entries
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(folder, name))
    .sort()
}
