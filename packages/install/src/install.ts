import { basename, dirname, join, relative, resolve } from 'node:path'
import { CompileError, type CompilerSettings, checkOptions, existingPath, throwIfAborted } from '@pupcat/compiler'
import { PuppetError, throwAll } from '@pupcat/diagnostics'
import { Layout } from '@pupcat/loader'
import * as z from 'zod/mini'
import { Bounds } from './folder/bounds.ts'
import { metadataIn } from './folder/standing.ts'
import { Workplace } from './folder/workplace.ts'
import { type InstalledModule, Installer } from './installer.ts'
import { type DownloadOptions, downloadOptionsShape, type Listeners, logWarnings, openFetcher } from './options.ts'
import { controlBranchAt, sideBySide, wantedBy } from './plan.ts'
import { isPuppetfile, readList } from './wanted/read-list.ts'
import type { ModuleList } from './wanted/wanted.ts'

export interface InstallOptions extends DownloadOptions {
  /** A Puppetfile, `.fixtures.yml` or `metadata.json`, in place of the one that would be found. */
  readonly file?: string | undefined
  /** Where modules go, in place of `moduledir`. It may be outside the repository. */
  readonly moduleDirectory?: string | undefined
  /** How many modules are fetched at once. The default is 8. */
  readonly jobs?: number | undefined
  /** Is given each module's result as soon as it is known. */
  readonly onModule?: ((module: InstalledModule) => void) | undefined
}

export interface InstallResult {
  /** The file that was read. Undefined where there is none, and so nothing to install. */
  readonly file: string | undefined
  /** The module folder. */
  readonly directory: string | undefined
  readonly modules: readonly InstalledModule[]
}

/** Throws, with nothing changed, for a fault in the list. A module's own failure is in the result. */
export async function install(
  settings: CompilerSettings,
  listeners: Listeners,
  options: InstallOptions,
): Promise<InstallResult> {
  try {
    const path = z.optional(z.string().check(z.minLength(1)))
    const shared = downloadOptionsShape()
    const own = {
      file: path,
      moduleDirectory: path,
      jobs: z.optional(z.int().check(z.minimum(1))),
      onModule: shared.onProgress,
    }
    checkOptions(z.strictObject({ ...shared, ...own }), options, 'installModules()')
    const [file, folder] = [
      existingPath('The file', options.file),
      options.moduleDirectory && resolve(options.moduleDirectory),
    ]
    const list = readList(settings, { file, folder })
    if (!list) return { file: undefined, directory: undefined, modules: [] }
    throwAll(list.errors)
    logWarnings(listeners, list.warnings)
    const named = [file && dirname(file), folder].flatMap((one) => one ?? [])
    const workplace = new Workplace(list, settings.layout.directory, new Bounds(settings, named))
    const modules = await installList(list, workplace, settings, listeners, options)
    if (isPuppetfile(list.file) && file === undefined && folder === undefined) {
      workplace.saveModuleFolder()
      checkModulePath(list, settings, listeners)
    }
    return { file: list.file, directory: list.folder, modules }
  } catch (error) {
    throw CompileError.from(error)
  }
}

async function installList(
  list: ModuleList,
  workplace: Workplace,
  settings: CompilerSettings,
  listeners: Listeners,
  options: InstallOptions,
): Promise<InstalledModule[]> {
  const fetcher = openFetcher(settings, listeners, options)
  try {
    const wanted = await wantedBy(list, settings, fetcher, (name) => metadataIn(join(list.folder, name)))
    const installer = new Installer(list.file, workplace, fetcher, controlBranchAt(dirname(list.file), options))
    const told = (module: InstalledModule): InstalledModule => {
      options.onModule?.(module)
      return module
    }
    const results = await sideBySide(wanted, options, (one) => installer.install(one).then(told))
    throwIfAborted(listeners.signal)
    const { removed, edited } = workplace.purge(new Set(wanted.map(({ path }) => path)))
    const stays = (path: string): PuppetError =>
      new PuppetError('NOT_ALLOWED', `${path} is no longer listed, but stays because it has been edited`)
    logWarnings(listeners, edited.map(stays))
    const gone = removed.map((path) => told({ name: basename(path), path, status: 'removed' }))
    return [...results, ...gone]
  } finally {
    workplace.save()
    fetcher.close()
  }
}

/** Warns where the other commands will not look in the module folder. */
function checkModulePath({ folder, modules }: ModuleList, { layout }: CompilerSettings, listeners: Listeners): void {
  if (!modules.some(({ path }) => dirname(path) === folder) || new Layout(layout).modulePath.includes(folder)) return
  const source = layout.modulePath ? 'paths.modules in pupcat.yaml' : 'the modulepath of environment.conf'
  const message = `${folder} is not on the module path. Add ${relative(layout.directory, folder)} to ${source}.`
  listeners.log([{ level: 'warning', message }])
}
