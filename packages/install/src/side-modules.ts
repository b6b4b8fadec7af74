import { writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type CompilerSettings, checkOptions, isPresent, realPath, throwIfAborted } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { INSTALLED_MODULE_PATH, type PathMapping } from '@pupcat/loader'
import * as z from 'zod/mini'
import { Bounds } from './folder/bounds.ts'
import { readMarker } from './folder/marker.ts'
import { namesIn } from './folder/place.ts'
import { moduleFolderNote } from './folder/state.ts'
import { type DownloadOptions, downloadOptionsShape, type Listeners, openFetcher } from './options.ts'
import { controlBranchAt, sideBySide, unsupported, wantedBy } from './plan.ts'
import type { Fetcher } from './sources/fetcher.ts'
import { Unavailable } from './sources/network.ts'
import { isPuppetfile, readList } from './wanted/read-list.ts'
import { isRemote, type ModuleList, type Wanted } from './wanted/wanted.ts'

/** One side of a diff. Its paths are all spelt as the working tree's. */
export interface Side {
  readonly settings: CompilerSettings
  /** Undefined for the working tree. */
  readonly ref: string | undefined
  readonly modulePath: readonly string[]
  /** Whether git has anything at this path, on this side. */
  holds(path: string): boolean
  /** Where this side's copy of a path is. */
  onDisk(path: string): string
  /** Is told of a fault in what the side lists. Unless it throws, the side goes without. */
  onFault(error: PuppetError): void
}

/** What a side sees at a module's path: a folder from elsewhere, `nothing`, or its `own` files, which need no mapping. */
type StandIn = Omit<PathMapping, 'from'> | 'nothing' | 'own'

/** `working` is the working tree, which need not be a side. */
export function openSideModules(
  working: CompilerSettings,
  listeners: Listeners,
  options: DownloadOptions,
): SideModules {
  checkOptions(z.strictObject(downloadOptionsShape()), options, "diffEnvironment()'s install")
  return new SideModules(working, listeners, options)
}

/** Stands the cache's copies in for the modules of a diff's sides, until `close`. It writes nothing to the repository. */
export class SideModules {
  private readonly fetcher: Fetcher
  private readonly bounds: Bounds

  constructor(
    private readonly working: CompilerSettings,
    private readonly listeners: Listeners,
    private readonly options: DownloadOptions,
  ) {
    this.fetcher = openFetcher(working, listeners, options)
    this.bounds = new Bounds(working)
  }

  /** For each side: its own modules, and nothing in place of those that are installed but not its own. */
  async mappingsOf(sides: readonly Side[]): Promise<PathMapping[][]> {
    const lists = sides.map(({ settings }) => readList(settings))
    const workingList = sides.some(({ ref }) => ref === undefined) ? undefined : readList(this.working)
    const installed = this.installedPaths([...lists, workingList], sides)
    const nowhere = { to: join(this.fetcher.cache.scratch(), 'nothing') }
    const all: PathMapping[][] = []
    for (const [at, side] of sides.entries()) {
      const list = lists[at]
      const standIns = new Map<string, StandIn>([
        ...installed.filter((path) => !side.holds(path)).map((path) => [path, 'nothing'] as const),
        ...(list ? await this.standInsOf(list, side) : []),
        this.noteOfFolder(list, side),
      ])
      const mappingsAt = ([path, standIn]: [string, StandIn]): PathMapping[] =>
        standIn === 'own'
          ? []
          : spellingsOf(path, side).map((from) => ({
              from,
              ...(standIn === 'nothing' ? nowhere : standIn),
              checkout: true,
            }))
      all.push([...standIns].flatMap(mappingsAt))
    }
    return all
  }

  close(): void {
    this.fetcher.close()
  }

  /** What r10k or `pupcat install` may have put in the working tree. */
  private installedPaths(lists: readonly (ModuleList | undefined)[], sides: readonly Side[]): string[] {
    const listed = lists.flatMap((list) => list?.modules.filter(isRemote).map(({ path }) => path) ?? [])
    const folders = [...new Set(sides.flatMap(({ modulePath }) => modulePath))]
    const marked = folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name))).filter(readMarker)
    return [...new Set([...listed, ...marked])].filter((path) => this.bounds.allow(dirname(path)))
  }

  private async standInsOf(list: ModuleList, side: Side): Promise<(readonly [string, StandIn])[]> {
    const report = (error: unknown, wanted?: Wanted): void => {
      throwIfAborted(this.listeners.signal)
      // A server that is down says nothing about the side.
      if (!(error instanceof PuppetError) || error instanceof Unavailable) throw error
      error.place ??= wanted?.place
      side.onFault(error)
    }
    for (const error of list.errors) report(error)
    const modules = await wantedBy(list, this.working, this.fetcher, () => undefined).catch(report)
    const found = await sideBySide(modules ?? list.modules, this.options, async (wanted) => {
      const standIn = await this.standInFor(wanted, side).catch((error) => report(error, wanted))
      return standIn ? [[wanted.path, standIn] as const] : []
    })
    return found.flat()
  }

  private async standInFor(wanted: Wanted, side: Side): Promise<StandIn> {
    const { path, origin } = wanted
    this.bounds.check(dirname(path))
    if (origin.kind === 'local' || side.holds(path)) return 'own'
    if (origin.kind === 'link') return { to: side.onDisk(origin.target) }
    if (origin.kind === 'unsupported') {
      if (isPresent(path)) return 'own'
      throw unsupported(wanted, origin.what)
    }
    const { files } = await this.fetcher.resolve(origin, controlBranchAt(this.working.root, this.options, side.ref))
    return { to: (await files()).folder, granted: true }
  }

  /** An install writes a file that names the Puppetfile's `moduledir`. Each side must see the one for its own Puppetfile. */
  private noteOfFolder(list: ModuleList | undefined, side: Side): [string, StandIn] {
    const { directory } = this.working.layout
    const path = join(directory, INSTALLED_MODULE_PATH)
    const text = list && isPuppetfile(list.file) ? moduleFolderNote(directory, list.folder) : undefined
    if (text === undefined) return [path, isPresent(side.onDisk(path)) ? 'nothing' : 'own']
    const to = join(this.fetcher.cache.scratch(), basename(path))
    writeFileSync(to, text)
    return [path, { to, granted: true }]
  }
}

/** Every path by which a side may read a module: its own, and those through links in the module path. */
function spellingsOf(path: string, { modulePath }: Side): string[] {
  const real = realPath(dirname(path))
  const folders = modulePath.filter((folder) => real !== undefined && realPath(folder) === real)
  return [...new Set([path, ...folders.map((folder) => join(folder, basename(path)))])]
}
