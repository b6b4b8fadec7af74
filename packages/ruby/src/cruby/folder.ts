import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { Fd, File, OpenFile, wasi } from '@bjorn3/browser_wasi_shim'
import type { FileSystem } from './file-system.ts'

type Result<Name extends keyof Fd> = ReturnType<Fd[Name]>

const ALL_RIGHTS = 2n ** 30n - 1n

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

  override path_open(_lookup: number, relative: string, flags: number, rights: bigint): Result<'path_open'> {
    const path = this.resolve(relative)
    if (flags & (wasi.OFLAGS_CREAT | wasi.OFLAGS_TRUNC) || rights & BigInt(wasi.RIGHTS_FD_WRITE)) {
      return { ret: this.system.refuseWrite(path), fd_obj: null }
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

  /** The sandbox follows links itself, so Ruby sees none. */
  override path_readlink(relative: string): Result<'path_readlink'> {
    const exists = this.system.typeOf(this.resolve(relative)) !== undefined
    return { ret: exists ? wasi.ERRNO_INVAL : wasi.ERRNO_NOENT, data: null }
  }

  override path_create_directory(relative: string): number {
    return this.refuse(relative)
  }

  override path_remove_directory(relative: string): number {
    return this.refuse(relative)
  }

  override path_unlink_file(relative: string): number {
    return this.refuse(relative)
  }

  override path_filestat_set_times(_flags: number, relative: string): number {
    return this.refuse(relative)
  }

  /** The first step of a rename. */
  override path_unlink(relative: string): Result<'path_unlink'> {
    return { ret: this.refuse(relative), inode_obj: null }
  }

  /** The first step of a hard link. */
  override path_lookup(relative: string): Result<'path_lookup'> {
    return this.path_unlink(relative)
  }

  private refuse(relative: string): number {
    return this.system.refuseWrite(this.resolve(relative))
  }

  private resolve(relative: string): string {
    return posix.resolve(this.path, relative)
  }
}

function inodeOf(path: string): bigint {
  return createHash('sha1').update(path).digest().readBigUInt64LE() >> 1n
}
