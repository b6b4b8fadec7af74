import { posix } from 'node:path'

export const LIBRARY_DIRECTORY = '/usr/local/lib/ruby'

/** The files of an archive in which each follows a line with its size and path. */
export function unpackFiles(archive: Buffer): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>()
  for (let at = 0; at < archive.length; ) {
    const start = archive.indexOf('\n', at) + 1
    const heading = archive.toString('utf8', at, start - 1)
    at = start + Number.parseInt(heading, 10)
    files.set(heading.slice(heading.indexOf(' ') + 1), archive.subarray(start, at))
  }
  return files
}

/** Ruby's standard library. The usual parts are in the memory image, so it is unpacked only when Ruby looks for another. */
export class StandardLibrary {
  private files: Map<string, Uint8Array> | undefined = undefined
  private readonly folders: Map<string, string[]> = new Map()

  constructor(private readonly readArchive: () => Buffer) {}

  covers(path: string): boolean {
    return path === LIBRARY_DIRECTORY || path.startsWith(`${LIBRARY_DIRECTORY}/`)
  }

  file(path: string): Uint8Array | undefined {
    return this.unpacked().get(path)
  }

  /** The names in a folder, or undefined where there is none. */
  folder(path: string): string[] | undefined {
    this.unpacked()
    return this.folders.get(path)
  }

  private unpacked(): Map<string, Uint8Array> {
    if (this.files) return this.files
    this.files = unpackFiles(this.readArchive())
    for (const path of this.files.keys()) this.list(path)
    return this.files
  }

  private list(path: string): void {
    const parent = posix.dirname(path)
    const names = this.folders.get(parent)
    if (names) names.push(posix.basename(path))
    else {
      this.folders.set(parent, [posix.basename(path)])
      if (this.covers(parent)) this.list(parent)
    }
  }
}
