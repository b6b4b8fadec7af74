import { basename, dirname, join, resolve } from 'node:path'
import { realPath } from '@pupcat/compiler'
import type { Layout } from '@pupcat/loader'

/** Tells where paths lead, and asks the disk once for each. */
export class DiskPaths {
  private readonly known = new Map<string, string>()

  constructor(readonly layout: Layout) {}

  /** Where the disk has a path that the code knows: `--map-path` applies, and links stay. */
  mapped(path: string): string {
    return resolve(this.layout.files.pathsOnDisk(path)[0] ?? path)
  }

  /** The real path of as much of `path` as exists, and then the rest of it. */
  real(path: string): string {
    const real = this.known.get(path) ?? realPath(path) ?? join(this.real(dirname(path)), basename(path))
    this.known.set(path, real)
    return real
  }

  /** A link can be edited as well as what it leads to, so both count. */
  spellings(path: string): string[] {
    return [path, join(this.real(dirname(path)), basename(path)), this.real(path)]
  }
}
