import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { Compiler } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { isWithin, shownPath } from '@pupcat/loader'
import { stringify } from '@pupcat/types'
import type { Setting } from '../draft/draft.ts'
import { Hierarchy } from './hierarchy.ts'
import { isForTests } from './repository-files.ts'

/** A server's file has `hiera` in its name, or is one of several in such a folder of a module's files. */
const CONFIG_NAME = /((^|\/)[\w.-]*hiera|\/files\/(\w+\/)?hiera\/)[\w.-]*\.ya?ml$/
const PRIVATE = /private|secret|secure|vault|credential/i

export interface HieraFindings {
  readonly settings: readonly Setting[]
  /** The datadirs that no folder of the repository stands in for. */
  readonly absent: readonly string[]
}

interface Repository {
  readonly root: string
  readonly files: readonly string[]
  /** A compiler with these settings added to what is known so far. */
  open(settings: readonly Setting[]): Compiler
}

/** What Hiera needs away from its server: its configuration, its data folders, and a way around eyaml's key. */
export function hieraSettings(repository: Repository): HieraFindings {
  const own = repository.open([])
  const hasOwn = new Hierarchy(own).configs.length > 0
  const base = hasOwn ? [] : serverConfig(repository)
  const { settings, absent } = mappedDatadirs(repository, base.length > 0 ? repository.open(base) : own)
  const all = [...base, ...settings]
  const compiler = all.length > 0 ? repository.open(all) : own
  return { settings: [...all, ...caseSettings(compiler), ...eyamlSettings(compiler)], absent }
}

/** A repository with no `hiera.yaml` of its own often holds the server's, as a file that Puppet puts there. */
function serverConfig(repository: Repository): Setting[] {
  const { root, files } = repository
  const isOfModule = (path: string): boolean =>
    dirname(path) !== '.' && ['manifests/init.pp', 'data'].some((name) => existsSync(join(root, dirname(path), name)))
  const reason = 'The environment has no hiera.yaml that Puppet would use, and this one finds its data.'
  const scored = files
    .filter((path) => CONFIG_NAME.test(path) && !isOfModule(path))
    .flatMap((path) => {
      const setting = { keys: ['paths', 'hiera_config'], value: path, reason, isGuess: true }
      const found = unlessFaulty(() => {
        const { settings } = mappedDatadirs(repository, repository.open([setting]))
        return new Hierarchy(repository.open([setting, ...settings])).files.length
      })
      return found ? { setting, found, rank: isForTests(path) ? -1 : Number(/\bprod(uction)?\b/.test(path)) } : []
    })
    .sort((a, b) => b.rank - a.rank || b.found - a.found)
  return scored.slice(0, 1).map(({ setting }) => setting)
}

function mappedDatadirs({ root, files }: Repository, compiler: Compiler): HieraFindings {
  const hierarchy = new Hierarchy(compiler)
  const datadirs = hierarchy.configs.flatMap((config) =>
    config.hierarchy
      .filter(({ locations }) => locations.kind !== 'none' && locations.kind !== 'uris')
      // Hiera 3 has made a relative datadir absolute, by this machine's paths.
      .filter(({ datadir }) => config.source?.text.includes(datadir) || isWithin(resolve(config.root, datadir), root))
      .map((level) => hierarchy.datadir(config, level).replace(/\/[^/]*%\{.*/, '')),
  )
  const taken = new Set(
    datadirs.filter((path) => isWithin(path, root) && existsSync(path)).map((path) => relative(root, path)),
  )
  // A relative datadir starts from where the server keeps its hiera.yaml, which may not be where the repository does.
  const isElsewhere = (path: string): boolean =>
    !isWithin(path, root) || (taken.size === 0 && compiler.layout.options.hieraConfig !== undefined)
  const outside = [...new Set(datadirs.filter((path) => path !== '' && isElsewhere(path)))]
  const folders = dataFolders(files)
  const [settings, absent]: [Setting[], string[]] = [[], []]
  // The repository's data is the public kind, if there are both.
  for (const datadir of outside.sort((a, b) => Number(PRIVATE.test(a)) - Number(PRIVATE.test(b)))) {
    // Private data may be kept below the public data. Any other folder there is a part of it.
    const isPart = (folder: string): boolean => !PRIVATE.test(folder) && [...taken].some((top) => isWithin(folder, top))
    const free = folders.filter((folder) => !taken.has(folder) && !isPart(folder))
    const folder = standIn(datadir, free, taken.size === 0)
    if (folder === undefined) {
      absent.push(portable(datadir, root))
      continue
    }
    taken.add(folder)
    // Where their parents have the same name too, other files than the data may be there.
    const up = '../'.repeat(Math.max(0, Math.min(sharedEnding(datadir, folder), datadir.split('/').length - 2) - 1))
    const reason = `Hiera's datadir ${portable(datadir, root)} is a path of the server, and ${folder} looks like that data.`
    const value = relative(root, resolve(root, folder, up)) || '.'
    settings.push({ keys: ['paths', 'map', portable(resolve(datadir, up), root)], value, reason, isGuess: true })
  }
  return { settings, absent }
}

/** As `paths.map` takes it in any clone. */
function portable(path: string, root: string): string {
  return isWithin(path, root) ? `./${relative(root, path)}` : path
}

/** Facter writes `windows`, and a node that runs `puppet apply` there finds `Windows.yaml` too. */
function caseSettings(compiler: Compiler): Setting[] {
  const { layout, settings } = compiler
  return new Hierarchy(compiler).files.flatMap(({ path, variables }) => {
    const asked = path.replace(/Windows(?=[^/]*$)/, 'windows')
    if (![...variables.values()].includes('Windows') || layout.files.kind(asked)) return []
    const value = relative(settings.root, shownPath(layout, path))
    const reason = 'Windows finds this file although the case of its name differs.'
    return { keys: ['paths', 'map', portable(asked, settings.root)], value, reason, isGuess: true }
  })
}

function standIn(datadir: string, folders: readonly string[], isOnlyData: boolean): string | undefined {
  const isPrivate = PRIVATE.test(datadir)
  const [best] = folders
    .filter((folder) => sharedEnding(datadir, folder) > 0)
    .filter((folder) => (isPrivate ? PRIVATE.test(folder) : !isForTests(folder)))
    .sort((a, b) => sharedEnding(datadir, b) - sharedEnding(datadir, a))
  const isUsual = (folder: string): boolean => /(^|\/)(hieradata|hiera|data)$/.test(folder) && !isForTests(folder)
  return best ?? (isOnlyData && !isPrivate ? folders.find(isUsual) : undefined)
}

/** The folders with data files in or below them, the shallowest first. Those of modules are left out. */
function dataFolders(files: readonly string[]): string[] {
  const modules = files.flatMap((path) => /^(.+\/[^/]+\/)manifests\//.exec(path)?.[1] ?? [])
  const folders = new Set<string>()
  for (const path of files.filter((file) => /\.(e?ya?ml|json)$/.test(file))) {
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) folders.add(folder)
  }
  const owners = [...new Set(modules)]
  return [...folders]
    .filter((folder) => !owners.some((module) => folder.startsWith(module)))
    .sort((a, b) => a.split('/').length - b.split('/').length)
}

/** How many names two paths end with alike. */
function sharedEnding(one: string, other: string): number {
  const [a = [], b = []] = [one, other].map((path) => path.split('/').reverse())
  const differing = b.findIndex((name, at) => name !== a[at])
  return differing < 0 ? b.length : differing
}

function eyamlSettings(compiler: Compiler): Setting[] {
  const { files, directory } = compiler.layout
  const lacksKey = new Hierarchy(compiler).levels.some(({ backend, options }) => {
    const key = stringify(options?.get('pkcs7_private_key') ?? 'keys/private_key.pkcs7.pem')
    return backend === 'eyaml_lookup_key' && !files.kind(resolve(directory, key))
  })
  const reason = "The key of Hiera's encrypted values is not in the repository, so each gets a stable placeholder."
  return lacksKey ? [{ keys: ['eyaml_placeholders'], value: true, reason }] : []
}
