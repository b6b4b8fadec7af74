import { lstatSync, mkdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { isPresent, realPath } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { ModuleList } from '../wanted/wanted.ts'
import type { Bounds } from './bounds.ts'
import { isUntouched, readMarker } from './marker.ts'
import { namesIn, removeLeftovers, removeModule } from './place.ts'
import { InstallState } from './state.ts'

/** The part of the disk that one install may change, and what of it is pupcat's own. */
export class Workplace {
  private readonly state: InstallState
  private readonly folders: Set<string>
  private readonly links: Map<string, string>
  private readonly usualFolder: string

  /** `directory` is the environment's. Throws if the list would write outside `bounds`. */
  constructor(
    private readonly list: ModuleList,
    directory: string,
    private readonly bounds: Bounds,
  ) {
    this.state = new InstallState(directory)
    this.usualFolder = join(directory, 'modules')
    bounds.checkList(list)
    bounds.check(this.state.folder)
    const before = this.state.footprintOf(list.file)
    const listed = [list.folder, ...list.modules.map(({ path }) => dirname(path))]
    this.folders = new Set([this.usualFolder, ...listed, ...before.folders])
    this.links = new Map(Object.entries(before.links))
  }

  /** Whether something is at `path` that pupcat did not make. An empty folder holds nothing to lose. */
  isForeign(path: string): boolean {
    if (!isPresent(path) || readMarker(path) || this.isOwnLink(path)) return false
    return !lstatSync(path).isDirectory() || namesIn(path).length > 0
  }

  /** Throws unless what is at `path` may be replaced. */
  claim(path: string): void {
    this.bounds.check(dirname(path))
    const hint = 'Move it away, or delete it, and install again.'
    if (this.isForeign(path)) throw new PuppetError('NOT_ALLOWED', `pupcat did not install ${path}`, { hint })
    if (readMarker(path) && !isUntouched(path)) {
      throw new PuppetError('NOT_ALLOWED', `${path} has been edited since it was installed`, { hint })
    }
  }

  leadsTo(path: string, target: string): boolean {
    const written = linkText(path)
    return written !== undefined && (realPath(path) ?? resolve(dirname(path), written)) === (realPath(target) ?? target)
  }

  /** The link is relative, so that it survives a move of the repository. */
  link(path: string, target: string): void {
    this.claim(path)
    if (isPresent(path)) removeModule(path)
    mkdirSync(dirname(path), { recursive: true })
    const text = relative(realPath(dirname(path)) ?? dirname(path), realPath(target) ?? target) || '.'
    symlinkSync(text, path)
    this.links.set(path, text)
    this.save()
  }

  /** Removes the modules and links that this list installed earlier, but for those at `paths`, and those edited since. */
  purge(paths: ReadonlySet<string>): { removed: string[]; edited: string[] } {
    const found = { removed: [] as string[], edited: [] as string[] }
    // Links can give one module two paths.
    const spelled = (path: string): string =>
      join(realPath(dirname(path)) ?? dirname(path), relative(dirname(path), path))
    const listed = new Set(Array.from(paths, spelled))
    for (const folder of this.ownFolders()) {
      removeLeftovers(folder)
      for (const path of namesIn(folder).map((name) => join(folder, name))) {
        if (listed.has(spelled(path))) continue
        if (this.isOwnLink(path)) rmSync(path)
        else if (readMarker(path)?.listedIn !== relative(folder, this.list.file)) continue
        else if (isUntouched(path)) removeModule(path)
        found[isPresent(path) ? 'edited' : 'removed'].push(path)
      }
    }
    return found
  }

  save(): void {
    const holdsOwn = (folder: string): boolean =>
      namesIn(folder).some((name) => this.isOwnLink(join(folder, name)) || readMarker(join(folder, name)))
    this.bounds.check(this.state.folder)
    this.state.saveFootprint(this.list.file, {
      folders: this.ownFolders().filter((folder) => folder !== this.usualFolder && holdsOwn(folder)),
      links: Object.fromEntries([...this.links].filter(([path]) => this.isOwnLink(path))),
    })
  }

  /** Lets the other commands find the module folder. */
  saveModuleFolder(): void {
    this.bounds.check(this.state.folder)
    this.state.saveModuleFolder(this.list.folder)
  }

  private ownFolders(): string[] {
    return [...this.folders].filter((folder) => this.bounds.allow(folder))
  }

  private isOwnLink(path: string): boolean {
    return this.links.has(path) && linkText(path) === this.links.get(path)
  }
}

function linkText(path: string): string | undefined {
  return isPresent(path) && lstatSync(path).isSymbolicLink() ? readlinkSync(path) : undefined
}
