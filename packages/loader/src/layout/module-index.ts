import { basename } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import type { Disk } from '../files/disk.ts'
import type { Files } from '../files/files.ts'
import type { Sandbox } from '../files/sandbox.ts'
import { TrackedMap } from '../tracking/tracked-map.ts'
import type { Tracker } from '../tracking/tracker.ts'
import { readableModuleParts } from './linked-modules.ts'
import { type Module, readModule } from './module.ts'
import type { LayoutOptions } from './options.ts'

const MODULE_NAME = /^[a-z][a-z0-9_]*$/

/** The modules of a module path. Making it lists those folders, and a module's metadata is read at its first use. */
export class ModuleIndex {
  /** By name, in module path order. */
  private byName = new Map<string, string>()
  private allFolders: string[] = []
  /** Whether each module's folder may be read. */
  private readable = new Map<string, boolean>()
  private readonly strict: boolean
  private readonly loaded: TrackedMap<string, Module | PuppetError>

  constructor(
    private readonly options: LayoutOptions,
    private readonly modulePath: readonly string[],
    private readonly disk: Disk,
    private readonly sandbox: Sandbox,
    private readonly files: Files,
    private readonly tracker: Tracker,
  ) {
    this.strict = options.strict !== 'warning'
    this.loaded = new TrackedMap(tracker)
    this.scan()
  }

  /** Lists the folders of the module path, as the disk has them now. */
  scan(): void {
    this.byName = new Map(this.options.modules?.map(({ name, directory }) => [name, directory]))
    this.allFolders = [...this.byName.values()]
    this.readable = new Map()
    this.sandbox.extendWhenNeeded(() => this.outsideRoots())
    for (const entry of this.modulePath) {
      for (const name of this.foldersIn(entry)) {
        this.allFolders.push(`${entry}/${name}`)
        if (MODULE_NAME.test(name) && !this.byName.has(name)) this.byName.set(name, `${entry}/${name}`)
      }
    }
  }

  /** The folder of each module by its name, in module path order. */
  directories(): ReadonlyMap<string, string> {
    this.tracker.note('modules')
    return this.byName
  }

  /** Every folder of the module path: also those that an earlier module hides, and those with no module's name. */
  folders(): readonly string[] {
    this.tracker.note('modules')
    return this.allFolders
  }

  get(name: string): Module | undefined {
    const module = this.load(name)
    return module instanceof PuppetError ? undefined : module
  }

  /** Why a folder of this name is not a module. */
  problem(name: string): PuppetError | undefined {
    const module = this.load(name)
    return module instanceof PuppetError ? module : undefined
  }

  /** The name that one of `folders` has as a module, if it is the one that the name means. It reads no metadata. */
  nameOf(folder: string): string | undefined {
    const name = this.options.modules?.find(({ directory }) => directory === folder)?.name ?? basename(folder)
    this.tracker.note('module', name)
    return this.byName.get(name) === folder ? name : undefined
  }

  /** Sorts some of `folders` into module path order. That follows from their paths alone, so it reads nothing. */
  inOrder(folders: Iterable<string>): string[] {
    return [...folders].sort((a, b) => this.allFolders.indexOf(a) - this.allFolders.indexOf(b))
  }

  /** The answer to the input `module NAME`. */
  answer(name: string): string {
    const directory = this.byName.get(name)
    return directory === undefined ? '' : `${this.isReadable(directory)} ${directory}`
  }

  /** The real paths that modules outside the sandbox add to it. */
  private outsideRoots(): string[] {
    return [...this.byName.values()].flatMap((directory) => {
      const real = this.realPath(directory)
      return real === undefined || this.sandbox.covers(real) ? [] : readableModuleParts(real)
    })
  }

  /** The visible folders in one entry of the module path, in byte order. */
  private foldersIn(entry: string): string[] {
    const { disk, sandbox } = this
    const folder = sandbox.mapped(entry)
    const listing = disk.listing(disk.find(folder)?.real ?? folder)
    const standIns = sandbox.standInsIn(entry)
    const isFolder = (name: string): boolean => {
      const kind = standIns.includes(name) ? 'link' : listing.get(name)
      return (kind === 'link' ? disk.find(sandbox.mapped(`${entry}/${name}`))?.kind : kind) === 'directory'
    }
    const names = standIns.length > 0 ? [...new Set([...listing.keys(), ...standIns])].sort() : [...listing.keys()]
    return names.filter((name) => !name.startsWith('.') && isFolder(name))
  }

  private realPath(directory: string): string | undefined {
    return this.disk.find(this.sandbox.mapped(directory))?.real
  }

  private load(name: string): Module | PuppetError | undefined {
    const directory = this.byName.get(name)
    if (directory !== undefined) return this.loaded.get(name, () => this.read(name, directory))
    this.tracker.note('module', name)
    return undefined
  }

  private read(name: string, directory: string): Module | PuppetError {
    this.tracker.note('module', name)
    if (this.isReadable(directory)) {
      return readModule(name, directory, this.files.text(`${directory}/metadata.json`), this.strict)
    }
    const cause = 'leads outside the environment, to a folder that does not look like a module'
    return new PuppetError('NOT_ALLOWED', `${directory} ${cause}. Allow it with --allow-read DIR`)
  }

  private isReadable(directory: string): boolean {
    const real = this.realPath(directory)
    const isReadable =
      this.readable.get(directory) ??
      (real === undefined || this.sandbox.allows(real) || readableModuleParts(real).length > 0)
    this.readable.set(directory, isReadable)
    return isReadable
  }
}
