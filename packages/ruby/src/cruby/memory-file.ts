import { Fd, wasi } from '@bjorn3/browser_wasi_shim'
import type { MemoryEntry, MemoryTree } from '../files/memory-tree.ts'

type Result<Name extends keyof Fd> = ReturnType<Fd[Name]>

/** An open file of the node's `vardir`, as WASI sees it. */
export class MemoryFile extends Fd {
  private position = 0

  constructor(
    private readonly tree: MemoryTree,
    private readonly file: MemoryEntry,
    private readonly inode: bigint,
    private readonly appends: boolean,
  ) {
    super()
  }

  override fd_fdstat_get(): Result<'fd_fdstat_get'> {
    return { ret: 0, fdstat: new wasi.Fdstat(wasi.FILETYPE_REGULAR_FILE, this.appends ? wasi.FDFLAGS_APPEND : 0) }
  }

  override fd_filestat_get(): Result<'fd_filestat_get'> {
    const size = BigInt(this.file.bytes.length)
    return { ret: 0, filestat: new wasi.Filestat(this.inode, wasi.FILETYPE_REGULAR_FILE, size) }
  }

  override fd_filestat_set_size(size: bigint): number {
    this.tree.resize(this.file, Number(size))
    return 0
  }

  override fd_read(size: number): Result<'fd_read'> {
    const data = this.file.bytes.slice(this.position, this.position + size)
    this.position += data.length
    return { ret: 0, data }
  }

  override fd_write(data: Uint8Array): Result<'fd_write'> {
    if (this.appends) this.position = this.file.bytes.length
    this.tree.write(this.file, this.position, data)
    this.position += data.length
    return { ret: 0, nwritten: data.length }
  }

  override fd_seek(offset: bigint, whence: number): Result<'fd_seek'> {
    const start = whence === wasi.WHENCE_SET ? 0 : whence === wasi.WHENCE_CUR ? this.position : this.file.bytes.length
    if (start + Number(offset) < 0) return { ret: wasi.ERRNO_INVAL, offset: 0n }
    this.position = start + Number(offset)
    return this.fd_tell()
  }

  override fd_tell(): Result<'fd_tell'> {
    return { ret: 0, offset: BigInt(this.position) }
  }
}
