import { basename } from 'node:path'
import { unlessFaulty } from '@pupcat/diagnostics'
import { type DataFormat, formatOfPath, listDatadirs } from '@pupcat/hiera'
import { isWithin } from '@pupcat/loader'
import { type ModuleFolder, moduleFolderOf } from './classify.ts'
import type { ParsedFile } from './definitions.ts'
import { listFiles } from './list-files.ts'
import type { Project } from './project.ts'

const AUTOLOADED = /^(?:manifests|functions)\/.*\.pp$/

/** A file of the repository itself, and not of a module that it installs. */
export interface OwnFile {
  readonly path: string
  readonly module: ModuleFolder | undefined
  /** Its path from its module's folder, or else from the environment's. Empty when it is in neither. */
  readonly inside: string
  /** Whether it is Puppet code that a node can load, unlike a plan or an example. */
  readonly isAutoloaded: boolean
  /** Undefined unless it is autoloaded, and parses. */
  parsed(): ParsedFile | undefined
  /** Set for a file that a hierarchy names, and for any other data in a `datadir`. */
  readonly dataFormat: DataFormat | undefined
}

export function listOwnFiles(project: Project): OwnFile[] {
  const { layout, definitions, hierarchy } = project
  const datadirs = new Map<string | undefined, string[]>()
  const datadirsOf = (module: string | undefined): string[] => {
    const found = datadirs.get(module) ?? unlessFaulty(() => listDatadirs(hierarchy.hiera, module)) ?? []
    datadirs.set(module, found)
    return found
  }
  const shared = datadirsOf(undefined)
  const paths = new Set([...listFiles(project, []), ...(shared.length > 0 ? listFiles(project, shared) : [])])
  return [...paths].flatMap((path) => {
    const module = moduleFolderOf(project, path)
    if (module?.isInstalled) return []
    const home = module?.directory ?? layout.directory
    const inside = isWithin(path, home) ? path.slice(home.length + 1) : ''
    const isAutoloaded = AUTOLOADED.test(inside) || definitions.sitePaths().includes(path)
    const isInDatadir = basename(path) !== 'hiera.yaml' && datadirsOf(module?.name).some((one) => isWithin(path, one))
    const dataFormat = hierarchy.dataFile(path, module?.name)?.format ?? (isInDatadir ? formatOfPath(path) : undefined)
    const parsed = (): ParsedFile | undefined => (isAutoloaded ? definitions.parsed(path) : undefined)
    return { path, module, inside, isAutoloaded, parsed, dataFormat }
  })
}
