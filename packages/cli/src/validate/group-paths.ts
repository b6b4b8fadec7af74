import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, delimiter, dirname, join, resolve, sep } from 'node:path'
import type { EnvironmentOptions } from '@pupcat/api'

export interface PathGroup {
  readonly options: EnvironmentOptions
  readonly paths: string[]
}

const SIGNS_OF_AN_ENVIRONMENT = ['environment.conf', 'manifests/site.pp', 'Puppetfile', 'modules', 'site-modules']

/**
 * Gives each path the environment or module that holds it, so that a hook works in a repository of several.
 * Flags that say where the code is turn this off.
 */
export function groupByEnvironment(paths: readonly string[], options: EnvironmentOptions): PathGroup[] {
  const { directory, environmentPath, modulePath, manifest, baseModulePath = [] } = options
  if (paths.length === 0 || (directory ?? environmentPath ?? modulePath ?? manifest) !== undefined) {
    return [{ options, paths: [...paths] }]
  }
  const shared = typeof baseModulePath === 'string' ? baseModulePath.split(delimiter) : baseModulePath
  const groups = new Map<string | undefined, PathGroup>()
  for (const path of paths.flatMap((given) => eachEnvironment(resolve(given)))) {
    const root = shared.some((folder) => holds(resolve(folder), path)) ? undefined : rootOf(path)
    const group = groups.get(root) ?? { options: { ...options, ...(root && locate(root)) }, paths: [] }
    groups.set(root, group)
    group.paths.push(path)
  }
  return [...groups.values()]
}

/** A folder of environments stands for each of them. */
function eachEnvironment(path: string): string[] {
  const folder = basename(path) === 'environments' ? path : join(path, 'environments')
  if (!isFolder(folder) || existsSync(join(path, 'environment.conf'))) return [path]
  const environments = readdirSync(folder, { encoding: 'utf8' }).map((name) => join(folder, name))
  const found = environments.filter(isEnvironment)
  return found.length > 0 ? found : [path]
}

/** Undefined for the current folder. */
function rootOf(path: string): string | undefined {
  const folders = [isFolder(path) ? path : dirname(path)]
  for (let folder = folders[0] ?? path; dirname(folder) !== folder; folder = dirname(folder)) {
    // Nothing above a repository belongs to it.
    if (existsSync(join(folder, '.git')) && !isInEnvironment(folder)) break
    folders.push(dirname(folder))
  }
  const module = folders.find((folder) => existsSync(join(folder, 'metadata.json')))
  const environment = folders.find(isEnvironment)
  const root = module && !(environment && isInEnvironment(module)) ? module : environment
  return root ?? (holds(process.cwd(), path) || !existsSync(path) ? undefined : folders[0])
}

function isEnvironment(folder: string): boolean {
  const has = (entry: string): boolean => existsSync(join(folder, entry))
  if (has('environment.conf')) return true
  // A module or a folder of code may well have a `site.pp` or a `modules` of its own.
  const isInModule =
    has('metadata.json') || has('manifests/init.pp') || /^(?:manifests|data|templates)$/.test(basename(folder))
  return !isInModule && SIGNS_OF_AN_ENVIRONMENT.some(has)
}

/** Whether a module lies where an environment keeps its modules. */
function isInEnvironment(module: string): boolean {
  return isEnvironment(dirname(dirname(module)))
}

function locate(root: string): Pick<EnvironmentOptions, 'directory' | 'name'> {
  const isOneOfSeveral = basename(dirname(root)) === 'environments' && /^\w+$/.test(basename(root))
  return isOneOfSeveral ? { directory: dirname(dirname(root)), name: basename(root) } : { directory: root }
}

function holds(folder: string, path: string): boolean {
  return `${path}${sep}`.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory()
}
