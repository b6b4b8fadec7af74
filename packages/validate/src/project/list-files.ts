import { dirname } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { moduleFolderOf } from './classify.ts'
import type { Project } from './project.ts'

const SKIPPED_NAMES = /^(?:\.|node_modules$)/
/** Directly in a module or an environment, these hold no code of its own. */
const SKIPPED_FOLDERS = ['files', 'spec', 'vendor', 'pkg']

export function listFiles(project: Project, paths: readonly string[]): string[] {
  const { files } = project.layout
  const found = new Set<string>()
  for (const path of paths.length > 0 ? paths : ownPaths(project)) {
    // A Puppetfile may be above the environment, where code cannot see it.
    const kind = path === project.options.puppetfile?.file ? 'file' : files.kind(path)
    if (kind === 'directory') addFolder(project, path, found)
    else if (kind === 'file') found.add(path)
    else {
      const hint = files.isWithheld(path) ? files.outsideHint(path) : undefined
      throw hint
        ? new PuppetError('NOT_ALLOWED', `Could not read ${path}`, { hint })
        : new PuppetError('FILE_NOT_FOUND', `${path} does not exist`)
    }
  }
  return [...found]
}

function ownPaths({ layout, hierarchy, options }: Project): string[] {
  const { modules = [], modulePath = [], hieraConfig } = layout.options
  if (modules.length > 0) return modules.map(({ directory }) => directory)
  const data = [...(hieraConfig ? [hieraConfig] : []), ...hierarchy.dataFiles(undefined).keys()]
  // With no site manifest, the modules that the caller pointed to are all there is to check.
  const code = layout.files.kind(layout.manifestPath) ? [layout.manifestPath] : modulePath
  const own = [layout.directory, ...code, ...data].filter((path) => layout.files.kind(path))
  return options.puppetfile ? [...own, options.puppetfile.file] : own
}

/** Installed modules are entered only when `start` is one, or the folder that holds them. */
function addFolder(project: Project, start: string, found: Set<string>): void {
  const { files, directory, modulePath } = project.layout
  const visit = (folder: string): void => {
    const isHome = folder === directory || moduleFolderOf(project, folder)?.directory === folder
    for (const name of files.list(folder)) {
      const path = `${folder}/${name}`
      if (SKIPPED_NAMES.test(name)) continue
      const kind = files.kind(path)
      if (kind === 'file') found.add(path)
      if (kind !== 'directory' || (isHome && SKIPPED_FOLDERS.includes(name) && !modulePath.includes(folder))) continue
      const module = modulePath.includes(dirname(path)) ? moduleFolderOf(project, path) : undefined
      // Only a module may be a link: any other could lead in a circle.
      if (module ? folder === start || !module.isInstalled : !files.isLink(path)) visit(path)
    }
  }
  visit(start)
}
