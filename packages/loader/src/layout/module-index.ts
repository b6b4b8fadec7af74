import { PuppetError } from '@pupcat/diagnostics'
import type { Disk } from '../files/disk.ts'
import type { Files } from '../files/files.ts'
import type { ReadLog } from '../files/read-log.ts'
import type { Sandbox } from '../files/sandbox.ts'
import { readableModuleParts } from './linked-modules.ts'
import { type Module, readModule } from './module.ts'
import type { LayoutOptions } from './options.ts'

const MODULE_NAME = /^[a-z][a-z0-9_]*$/

/** The modules of a module path. Making it lists those folders, and a module's metadata is read at its first use. */
export class ModuleIndex {
  /** By name, in module path order. */
  readonly directories = new Map<string, string>()
  /** Every folder of the module path: also those that an earlier module hides, and those with no module's name. */
  readonly folders: string[] = []
  private readonly strict: boolean
  private readonly loaded = new Map<string, Module | PuppetError>()

  constructor(
    options: LayoutOptions,
    modulePath: readonly string[],
    private readonly disk: Disk,
    private readonly sandbox: Sandbox,
    private readonly files: Files,
    private readonly reads: ReadLog,
  ) {
    this.strict = options.strict !== 'warning'
    for (const { name, directory } of options.modules ?? []) this.directories.set(name, directory)
    this.folders.push(...this.directories.values())
    for (const entry of modulePath) {
      const folder = sandbox.mapped(entry)
      const real = disk.find(folder)?.real ?? folder
      for (const path of [folder, real]) reads.noteListing(path)
      for (const [name, kind] of disk.listing(real)) {
        if (kind === 'file' || name.startsWith('.')) continue
        if (kind !== 'directory' && disk.find(`${folder}/${name}`)?.kind !== 'directory') continue
        this.folders.push(`${entry}/${name}`)
        if (MODULE_NAME.test(name) && !this.directories.has(name)) this.directories.set(name, `${entry}/${name}`)
      }
    }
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

  /** The real paths that modules outside the sandbox add to it. */
  outsideRoots(): string[] {
    return [...this.directories.values()].flatMap((directory) => {
      const real = this.realPath(directory)
      return real === undefined || this.sandbox.covers(real) ? [] : readableModuleParts(real)
    })
  }

  private realPath(directory: string): string | undefined {
    return this.disk.find(this.sandbox.mapped(directory))?.real
  }

  private load(name: string): Module | PuppetError | undefined {
    const known = this.loaded.get(name)
    if (known) return known
    const directory = this.directories.get(name)
    if (directory === undefined) return undefined
    const module = this.reads.divert(this.reads.shared, () => this.read(name, directory))
    this.loaded.set(name, module)
    return module
  }

  private read(name: string, directory: string): Module | PuppetError {
    const real = this.realPath(directory)
    if (real === undefined || this.sandbox.allows(real) || readableModuleParts(real).length > 0) {
      return readModule(name, directory, this.files.text(`${directory}/metadata.json`), this.strict)
    }
    const cause = 'leads outside the environment, to a folder that does not look like a module'
    return new PuppetError('NOT_ALLOWED', `${directory} ${cause}. Allow it with --allow-read DIR`)
  }
}
