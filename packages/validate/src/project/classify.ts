import { extname } from 'node:path'
import { isWithin } from '@pupcat/loader'
import type { Project } from './project.ts'

export interface ModuleFolder {
  readonly name: string
  readonly directory: string
  /** Somebody else's: from the Puppetfile or the Forge, among a module's fixtures, or outside the environment. */
  readonly isInstalled: boolean
}

export interface ProjectFile {
  readonly path: string
  readonly kind: 'manifest' | 'plan' | 'epp' | 'erb' | 'plugin' | 'yaml' | 'data' | 'metadata' | 'task' | 'puppetfile'
  readonly module: ModuleFolder | undefined
  /** Its path from its module's folder, or else from the environment's. Empty when it is in neither. */
  readonly inside: string
}

/** Folders that are not checked: their files are served as they are, or are tests that may be broken on purpose. */
const UNREAD_FOLDERS = /^(?:files|spec)\//
const PLUGIN = /^lib\/puppet\/(?:functions\/.+|parser\/functions\/[^/]+|type\/[^/]+)\.rb$/

/** Undefined for a file that has no checks. */
export function classify(project: Project, path: string): ProjectFile | undefined {
  const module = moduleFolderOf(project, path)
  const home = module?.directory ?? project.layout.directory
  const inside = isWithin(path, home) ? path.slice(home.length + 1) : ''
  const kind = UNREAD_FOLDERS.test(inside) ? undefined : kindOf(project, path, module, inside)
  return kind && { path, kind, module, inside }
}

function kindOf(
  { hierarchy, options }: Project,
  path: string,
  module: ModuleFolder | undefined,
  inside: string,
): ProjectFile['kind'] | undefined {
  if (path === options.puppetfile?.file) return 'puppetfile'
  const extension = extname(path)
  if (extension === '.pp') return inside.startsWith('plans/') ? 'plan' : 'manifest'
  if (extension === '.epp') return 'epp'
  if (extension === '.erb') return 'erb'
  if (extension === '.rb') return PLUGIN.test(inside) ? 'plugin' : undefined
  if (module && inside === 'metadata.json') return 'metadata'
  if (module && /^tasks\/[^/]+\.json$/.test(inside)) return 'task'
  if (inside.startsWith('templates/')) return undefined
  if (hierarchy.dataFile(path, module?.name)) return 'data'
  return /^\.e?ya?ml$/.test(extension) ? 'yaml' : undefined
}

/** The module that holds a path, or is it, judged by the module path alone: Puppet may yet leave that module out. */
export function moduleFolderOf({ layout, options }: Project, path: string): ModuleFolder | undefined {
  const underTest = layout.options.modules ?? []
  const [entry] = layout.modulePath.filter((folder) => isWithin(path, folder)).sort((a, b) => b.length - a.length)
  const name = entry && path.slice(entry.length + 1).split('/', 1)[0]
  const directory = `${entry}/${name}`
  const own = underTest.find((module) => isWithin(path, module.directory))
  // A module under test may hold the module path, or be on it.
  if (own && (!name || own.directory.length >= directory.length)) return { ...own, isInstalled: false }
  if (!name || layout.files.kind(directory) !== 'directory') return undefined
  const isInstalled =
    underTest.length > 0 ||
    !isWithin(directory, layout.directory) ||
    options.puppetfile?.modules.includes(name) ||
    layout.files.kind(`${directory}/checksums.json`) === 'file'
  return { name, directory, isInstalled }
}
