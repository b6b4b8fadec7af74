import { lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type Limits, limitError, PuppetError } from '@pupcat/diagnostics'
import { decodeBytes } from '@pupcat/types'

/** A copy of a machine's own files. It follows no link itself, so give it only paths whose folders are no links. */
export class BaseFolder {
  constructor(
    readonly root: string,
    private readonly limits: Limits,
  ) {
    if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
      throw new PuppetError('BAD_CONFIG', `The base ${root} is not a folder`, {
        hint: "It is a copy of the machine's own files, such as DIR/etc/ssh/sshd_config.",
      })
    }
  }

  /** A device or a pipe counts as nothing. */
  kind(path: string): 'file' | 'directory' | 'link' | undefined {
    if (path === '/') return 'directory'
    const stats = this.reading(path, (real) => lstatSync(real))
    if (stats?.isSymbolicLink()) return 'link'
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'directory' : undefined
  }

  linkTarget(path: string): string | undefined {
    return this.kind(path) === 'link' ? this.reading(path, (real) => readlinkSync(real)) : undefined
  }

  list(path: string): string[] {
    return (this.kind(path) === 'directory' && this.reading(path, (real) => readdirSync(real))) || []
  }

  text(path: string): string | undefined {
    if (this.kind(path) !== 'file') return undefined
    if (statSync(join(this.root, path)).size > this.limits.fileBytes)
      throw limitError(this.limits, 'fileBytes', `The file ${join(this.root, path)} has too many bytes`)
    return this.reading(path, (real) => decodeBytes(readFileSync(real)))
  }

  private reading<T>(path: string, read: (real: string) => T): T | undefined {
    const real = join(this.root, path)
    try {
      return read(real)
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException
      if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(code)) return undefined
      throw new PuppetError('EXTERNAL', `Could not read ${real}: ${message.split(',')[0]}`)
    }
  }
}
