import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, delimiter, join, resolve } from 'node:path'
import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { decodeUserText } from '@pupcat/loader'
import type { CompilerOptions, PathList } from './options.ts'

interface Discovery {
  readonly directory: string
  /** The module under test, which need not be on the module path. */
  readonly modules: { name: string; directory: string }[]
  readonly holdsCode: boolean
}

const SIGNS_OF_CODE = ['environment.conf', 'manifests', 'modules', 'Puppetfile', 'hiera.yaml']

export function pathList(paths: PathList | undefined): string[] | undefined {
  const list = typeof paths === 'string' ? paths.split(delimiter) : paths
  return list?.filter((path) => path !== '').map((path) => resolve(path))
}

/** Finds the environment `name` from `root`: a folder with `environments/`, a module, or a control repo. */
export function discover(root: string, name: string, options: CompilerOptions): Discovery {
  const has = (entry: string): boolean => existsSync(join(root, entry))
  const codeElsewhere = [options.manifest, options.modulePath, options.baseModulePath].some(Boolean)
  const isControlRepo = has('environment.conf') || has('manifests/site.pp')
  // A module may have a folder of that name for another purpose, such as its test machines.
  const holdsEnvironments = has('environments') && !isControlRepo && !(has('metadata.json') && has('manifests'))
  const environmentPath = pathList(options.environmentPath) ?? (holdsEnvironments ? [join(root, 'environments')] : [])
  if (environmentPath.length > 0) {
    return { directory: findEnvironment(environmentPath, name, codeElsewhere), modules: [], holdsCode: true }
  }
  if (has('metadata.json') && !has('environment.conf')) {
    const modules = [{ name: moduleName(root), directory: root }]
    return { directory: join(root, 'spec', 'fixtures'), modules, holdsCode: true }
  }
  return { directory: root, modules: [], holdsCode: codeElsewhere || SIGNS_OF_CODE.some(has) }
}

function findEnvironment(environmentPath: string[], name: string, codeElsewhere: boolean): string {
  const candidates = environmentPath.map((folder) => join(folder, name))
  // Puppet makes an empty production environment where there is none.
  const found = candidates.find(existsSync) ?? (name === 'production' && codeElsewhere ? candidates[0] : undefined)
  if (found !== undefined) return found
  const known = environmentPath.filter(existsSync).flatMap((folder) => readdirSync(folder))
  throw new PuppetError(
    'UNKNOWN_ENVIRONMENT',
    `Could not find a directory environment named '${name}' anywhere in the path: ${environmentPath.join(delimiter)}`,
    { hint: didYouMean(name, known) ?? (known.length > 0 ? `It holds ${known.slice(0, 10).join(', ')}.` : undefined) },
  )
}

/** `puppetlabs-apache` is the module `apache`. The loader reports a `metadata.json` that does not parse. */
function moduleName(directory: string): string {
  const shortName = (name: string): string => name.replace(/^.*[-/]/, '')
  try {
    return shortName(JSON.parse(decodeUserText(readFileSync(join(directory, 'metadata.json')))).name)
  } catch {
    return shortName(basename(directory))
  }
}
