import { existsSync, mkdirSync, rmSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { writeAtomically } from '@pupcat/compiler'
import { INSTALL_STATE, INSTALLED_MODULE_PATH } from '@pupcat/loader'
import * as z from 'zod/mini'
import { readStored } from '../cache/stored-json.ts'

/** What a later install must know to clean up: the module folders other than `modules`, and the links. Paths are absolute. */
export interface Footprint {
  readonly folders: readonly string[]
  /** The target of each link, as the link has it. */
  readonly links: Readonly<Record<string, string>>
}

type Stored = Record<string, { folders: string[]; links: Record<string, string> }>

/** The folder in which an environment keeps what installs need to know later. Most repositories never get one. */
export class InstallState {
  readonly folder: string
  private readonly record: string

  constructor(private readonly directory: string) {
    this.folder = join(directory, INSTALL_STATE)
    this.record = join(this.folder, 'installed.json')
  }

  /** The repository can have written this, so its paths need checking. */
  footprintOf(file: string): Footprint {
    const { folders = [], links = {} } = this.stored()[relative(this.directory, file)] ?? {}
    return mapPaths({ folders, links }, (path) => resolve(this.directory, path))
  }

  saveFootprint(file: string, footprint: Footprint): void {
    const own = mapPaths(footprint, (path) => relative(this.directory, path))
    const all = Object.entries({ ...this.stored(), [relative(this.directory, file)]: own })
    const kept = all.filter(([, { folders, links }]) => folders.length + Object.keys(links).length > 0)
    this.save(this.record, kept.length > 0 ? `${JSON.stringify(Object.fromEntries(kept), null, 2)}\n` : undefined)
  }

  /** Lets the other commands find a Puppetfile's modules in `folder`. */
  saveModuleFolder(folder: string): void {
    this.save(join(this.directory, INSTALLED_MODULE_PATH), moduleFolderNote(this.directory, folder))
  }

  private stored(): Stored {
    const entry = z.object({ folders: z.array(z.string()), links: z.record(z.string(), z.string()) })
    return readStored(this.record, z.record(z.string(), entry)) ?? {}
  }

  private save(path: string, text: string | undefined): void {
    if (text === undefined) {
      if (existsSync(path)) rmSync(path)
      return
    }
    if (mkdirSync(this.folder, { recursive: true })) writeAtomically(join(this.folder, '.gitignore'), '*\n')
    writeAtomically(path, text)
  }
}

/** The text of `INSTALLED_MODULE_PATH`. Puppet's default folder needs none. */
export function moduleFolderNote(directory: string, folder: string): string | undefined {
  return folder === join(directory, 'modules') ? undefined : `${relative(directory, folder)}\n`
}

function mapPaths({ folders, links }: Footprint, change: (path: string) => string): Stored[string] {
  const entries = Object.entries(links).map(([path, target]) => [change(path), target])
  return { folders: folders.map(change), links: Object.fromEntries(entries) }
}
