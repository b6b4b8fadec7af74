import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { Fd, File, type Inode, OpenFile, wasi } from '@bjorn3/browser_wasi_shim'
import type { FileSystem } from './file-system.ts'
import { MemoryFile } from './memory-file.ts'

type Result<Name extends keyof Fd> = ReturnType<Fd[Name]>

const ALL_RIGHTS = 2n ** 30n - 1n

class Renamed extends File {
  constructor(readonly path: string) {
    super([])
  }
}

/** An open folder of Ruby's file system, as WASI sees it. */
export class Folder extends Fd {
  private names: string[] | undefined

  constructor(
    private readonly system: FileSystem,
    private readonly path: string,
    private readonly isMount: boolean,
  ) {
    super()
    this.names = undefined
  }

  override fd_prestat_get(): Result<'fd_prestat_get'> {
    return this.isMount ? { ret: 0, prestat: wasi.Prestat.dir(this.path) } : super.fd_prestat_get()
  }

  /** The C library asks only for rights that the folder passes on, and a write must be seen to be refused. */
  override fd_fdstat_get(): Result<'fd_fdstat_get'> {
    const fdstat = new wasi.Fdstat(wasi.FILETYPE_DIRECTORY, 0)
    fdstat.fs_rights_base = ALL_RIGHTS
    fdstat.fs_rights_inherited = ALL_RIGHTS
    return { ret: 0, fdstat }
  }

  override fd_filestat_get(): Result<'fd_filestat_get'> {
    return this.path_filestat_get(0, '.')
  }

  override path_filestat_get(_flags: number, relative: string): Result<'path_filestat_get'> {
    const path = this.resolve(relative)
    const type = this.system.typeOf(path)
    if (type === undefined) return { ret: wasi.ERRNO_NOENT, filestat: null }
    const size = type === wasi.FILETYPE_DIRECTORY ? 0 : this.system.read(path).length
    return { ret: 0, filestat: new wasi.Filestat(inodeOf(path), type, BigInt(size)) }
  }

  override path_open(
    _lookup: number,
    relative: string,
    flags: number,
    rights: bigint,
    _inherited: bigint,
    fileFlags: number,
  ): Result<'path_open'> {
    const path = this.resolve(relative)
    if (flags & (wasi.OFLAGS_CREAT | wasi.OFLAGS_TRUNC) || rights & BigInt(wasi.RIGHTS_FD_WRITE)) {
      return this.openForWriting(path, flags, fileFlags)
    }
    const type = this.system.typeOf(path)
    if (type === undefined) return { ret: wasi.ERRNO_NOENT, fd_obj: null }
    if (type === wasi.FILETYPE_DIRECTORY) return { ret: 0, fd_obj: new Folder(this.system, path, false) }
    if (flags & wasi.OFLAGS_DIRECTORY) return { ret: wasi.ERRNO_NOTDIR, fd_obj: null }
    return { ret: 0, fd_obj: new OpenFile(new File(this.system.read(path), { readonly: true })) }
  }

  override fd_readdir_single(cookie: bigint): Result<'fd_readdir_single'> {
    this.names ??= ['.', '..', ...this.system.list(this.path)]
    const name = this.names[Number(cookie)]
    if (name === undefined) return { ret: 0, dirent: null }
    const path = this.resolve(name)
    const type = this.system.typeOf(path) ?? wasi.FILETYPE_UNKNOWN
    return { ret: 0, dirent: new wasi.Dirent(cookie + 1n, inodeOf(path), name, type) }
  }

  override fd_read(): Result<'fd_read'> {
    return { ret: wasi.ERRNO_ISDIR, data: new Uint8Array() }
  }

  /** The sandbox follows links itself, so loading a file never changes its path. lib/pupcat/files.rb shows them. */
  override path_readlink(relative: string): Result<'path_readlink'> {
    const exists = this.system.typeOf(this.resolve(relative)) !== undefined
    return { ret: exists ? wasi.ERRNO_INVAL : wasi.ERRNO_NOENT, data: null }
  }

  override path_create_directory(relative: string): number {
    const path = this.resolve(relative)
    return this.system.errorNumber(path, this.system.node.makeFolder(path))
  }

  override path_remove_directory(relative: string): number {
    const path = this.resolve(relative)
    return this.system.errorNumber(path, this.system.node.remove(path, 'directory'))
  }

  override path_unlink_file(relative: string): number {
    const path = this.resolve(relative)
    return this.system.errorNumber(path, this.system.node.remove(path, 'file'))
  }

  override path_filestat_set_times(_flags: number, relative: string): number {
    const path = this.resolve(relative)
    return this.system.errorNumber(path, this.system.node.changeAttributes(path, undefined))
  }

  /** The first step of a rename. It only names the entry, and `path_link` moves it. */
  override path_unlink(relative: string): Result<'path_unlink'> {
    const path = this.resolve(relative)
    const failure = this.system.node.changeAttributes(path, undefined)
    return { ret: this.system.errorNumber(path, failure), inode_obj: failure ? null : new Renamed(path) }
  }

  override path_link(relative: string, inode: Inode): number {
    const path = this.resolve(relative)
    return this.system.errorNumber(path, inode instanceof Renamed ? this.system.node.rename(inode.path, path) : 'ROFS')
  }

  /** The first step of a hard link. */
  override path_lookup(relative: string): Result<'path_lookup'> {
    return { ret: this.system.errorNumber(this.resolve(relative), 'ROFS'), inode_obj: null }
  }

  private openForWriting(path: string, flags: number, fileFlags: number): Result<'path_open'> {
    const { node } = this.system
    const file = node.openForWriting(path, {
      create: (flags & wasi.OFLAGS_CREAT) !== 0,
      exclusive: (flags & wasi.OFLAGS_EXCL) !== 0,
      truncate: (flags & wasi.OFLAGS_TRUNC) !== 0,
    })
    if (typeof file === 'string') return { ret: this.system.errorNumber(path, file), fd_obj: null }
    return { ret: 0, fd_obj: new MemoryFile(node.memory, file, inodeOf(path), (fileFlags & wasi.FDFLAGS_APPEND) !== 0) }
  }

  private resolve(relative: string): string {
    return posix.resolve(this.path, relative)
  }
}

function inodeOf(path: string): bigint {
  return createHash('sha1').update(path).digest().readBigUInt64LE() >> 1n
}
